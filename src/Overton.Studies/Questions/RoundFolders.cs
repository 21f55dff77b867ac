using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Studies.Questions;

/// <summary>
/// Names the folder of a threshold search's round. A later round depends on the earlier ones, so each has its own.
/// </summary>
internal static class RoundFolders
{
    private const int DigestLength = 8;

    public static string PathOf(string searchFolder, string round, Scenario study)
    {
        if (round == ThresholdSearch.ScanRound)
        {
            return Path.Combine(searchFolder, round);
        }

        // Found by what it holds, since the digest in its name may be an earlier release's.
        var contents = ContentsOf(study);
        var earlier = Directory
            .GetDirectories(searchFolder, round + "-*")
            .Where(folder => File.Exists(Path.Combine(folder, Manifest.FileName)))
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(folder => ContentsOf(ManifestFile.Read(folder).Scenario) == contents);
        return earlier ?? Path.Combine(searchFolder, $"{round}-{Digest.HexOfLines([contents])[..DigestLength]}");
    }

    /// <summary>In how many of a finished round's runs the searched arm started.</summary>
    public static ArmStarts StartsIn(string searchFolder, Round round, CancellationToken cancellation)
    {
        var folder = ResultsFolder.Open(PathOf(searchFolder, round.Name, round.Study));
        using var store = new RunStore(folder, cancellation);
        return ArmStarts.In(store, ThresholdSearch.SearchedArm);
    }

    private static string ContentsOf(Scenario study) =>
        TomlWriter.Inline(ScenarioWriter.ToCanonicalTable(study).Without("name"));
}
