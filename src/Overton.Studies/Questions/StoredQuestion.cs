using System.Net;
using System.Text.RegularExpressions;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Questions;

/// <summary>Reads back the scenario that a folder's question was asked with.</summary>
internal static partial class StoredQuestion
{
    /// <summary>Null if the folder does not say.</summary>
    /// <param name="folder">The question's folder.</param>
    /// <param name="firstRound">The folder of its first study, which has copies of the files that it names.</param>
    public static Scenario? Read(string folder, string firstRound)
    {
        var recorded = AskedQuestion.TomlIn(folder);
        if ((recorded ?? TomlOnPage(folder)) is not { } toml)
        {
            return null;
        }

        var origin = Path.Combine(folder, recorded is null ? OutputFiles.Page : OutputFiles.Question);
        var source = ScenarioSource.FromText(toml, origin) with
        {
            IsStored = true,
            Files = new InputFiles(firstRound) { IsOfStudy = true },
        };
        return source.Read();
    }

    /// <summary>
    /// Formats 1 and 2 kept the question only at the end of the page, where a long one was cut short.
    /// </summary>
    private static string? TomlOnPage(string folder)
    {
        var path = Path.Combine(folder, OutputFiles.Page);
        var code = File.Exists(path) ? Code().Match(Disk.ReadText(path)) : Match.Empty;
        var toml = WebUtility.HtmlDecode(code.Groups[1].Value);
        return code.Success && !toml.EndsWith('…') ? toml : null;
    }

    [GeneratedRegex("<pre>([^<]*)</pre>")]
    private static partial Regex Code();
}
