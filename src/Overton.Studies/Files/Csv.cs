using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Overton.Studies.Files;

/// <summary>
/// Writes RFC 4180 in UTF-8: one header row, plain numbers, and nothing for a value that does not exist.
/// </summary>
internal static class Csv
{
    /// <summary>The texts that pandas reads as a missing value, even in quotes; R has the first.</summary>
    private static readonly HashSet<string> MissingValues =
    [
        "NA",
        "N/A",
        "n/a",
        "<NA>",
        "#NA",
        "#N/A",
        "#N/A N/A",
        "NaN",
        "nan",
        "NULL",
        "null",
        "None",
        "1.#IND",
        "1.#QNAN",
    ];

    /// <summary>Matches the apostrophe that <see cref="Format"/> adds, in .NET, Python and R alike.</summary>
    public static string GuardPattern { get; } =
        $@"^'(?=[-=+@\t\r]|(?:{string.Join('|', MissingValues.Select(Regex.Escape))})$)";

    public static string Unguard(string field) => Regex.Replace(field, GuardPattern, "");

    /// <summary>The header and then each row, as they are written.</summary>
    public static IEnumerable<string[]> Read(string path)
    {
        using var file = Disk.OpenRead(path);
        using var reader = Sep.New(',')
            .Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true })
            .From(file);
        while (reader.MoveNext())
        {
            yield return reader.Current[..].ToStringsArray();
        }
    }

    public static void Write(
        OutputFolder folder,
        string name,
        IReadOnlyList<string> header,
        IEnumerable<IReadOnlyList<object?>> rows
    ) => folder.Write(name, file =>
        {
            using var text = new StreamWriter(file, leaveOpen: true) { NewLine = "\r\n" };
            using var writer = Sep.New(',')
                .Writer(options => options with { WriteHeader = false, Escape = true })
                .To(text);
            foreach (var values in rows.Prepend(header))
            {
                using var row = writer.NewRow();
                for (var column = 0; column < values.Count; column++)
                {
                    row[column].Set(Format(values[column]));
                }
            }
        });

    /// <summary>Statistics are cut to six places: more would be noise, and would differ between systems.</summary>
    public static object? Rounded(double? value) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, 6) + 0.0 : null;

    public static bool ReadsAsMissing(string text) => MissingValues.Contains(text);

    public static string Format(object? value) =>
        value switch
        {
            // A spreadsheet would run text that starts like a formula, and R would drop NA; after an apostrophe both
            // stay text.
            string text => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] || ReadsAsMissing(text)
                ? "'" + text
                : text,
            bool flag => flag ? "1" : "0",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
