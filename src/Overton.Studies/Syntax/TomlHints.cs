using System.Text.RegularExpressions;

namespace Overton.Studies.Syntax;

/// <summary>
/// Names the usual causes behind a line that TOML rejects, or would read in a way that was not meant.
/// </summary>
internal static partial class TomlHints
{
    public const string DecimalComma = "this looks like a decimal comma; write a point, as in 0.5";
    public const string CurlyQuotes = "curly quotes; write straight ones (\")";

    public static bool HasCurlyQuotes(string text) => text.Any("“”„‘’‚«»".Contains);

    public static string? Explain(string line, bool failedToParse)
    {
        var code = TextAndComments().Replace(line, "\"\"");
        if (ListOfCommaDecimals().IsMatch(code))
        {
            return DecimalComma + ", or space all items of the list alike";
        }

        if (!failedToParse)
        {
            return null;
        }

        return code switch
        {
            _ when HasCurlyQuotes(code) => CurlyQuotes,
            _ when ThousandsCommas().IsMatch(code) =>
                "a comma inside a number; write 10_000 for ten thousand, and a point for a decimal comma",
            _ when CommaDecimal().IsMatch(code) => DecimalComma,
            _ when code.AsSpan().ContainsAny("−–") => "a typographic dash; write a plain minus (-)",
            _ when BareText().IsMatch(code) => "text needs quotes, as in \"50 years\"",
            _ => null,
        };
    }

    [GeneratedRegex("""("([^"\\]|\\.)*"|'[^']*'|#.*)""", RegexOptions.NonBacktracking)]
    private static partial Regex TextAndComments();

    [GeneratedRegex(@"=\s*-?\d+,\d", RegexOptions.NonBacktracking)]
    private static partial Regex CommaDecimal();

    [GeneratedRegex(@"=\s*[1-9]\d{0,2}(,\d{3})+\b", RegexOptions.NonBacktracking)]
    private static partial Regex ThousandsCommas();

    /// <summary>[0,25, 0,5] is valid TOML for four whole numbers, and [1,5, 2] for three.</summary>
    [GeneratedRegex(
        @"\[([\d,;\s-]*\d,\d+[,;]\s[\d,;\s-]*|[\d,;\s-]*[,;]\s+-?\d+,\d[\d,;\s-]*)\]",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex ListOfCommaDecimals();

    [GeneratedRegex(
        @"=\s*([\d.]+\s+[A-Za-z]+|[A-Za-z][\w. -]{5,}|text|half|whole|all)\s*("""")?$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex BareText();
}
