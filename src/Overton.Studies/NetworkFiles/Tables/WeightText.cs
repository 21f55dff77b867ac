using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Finds the number in a cell of weights.</summary>
internal static partial class WeightText
{
    /// <summary>A comma is decimal, unless it could part thousands; then it stays, and is refused.</summary>
    public static string Of(Cell cell, char? separator) =>
        cell.Text.Contains('.') || (separator != ';' && ThousandsOrDecimal().IsMatch(cell.Text))
            ? cell.Text
            : cell.Text.Replace(',', '.');

    /// <summary>The same for a tie, which may also be TRUE or FALSE.</summary>
    public static string OfTie(Cell cell, char? separator) =>
        cell.Truth is { } truth ? (truth ? "1" : "0") : Of(cell, separator);

    /// <summary>From NetworkX's {'weight': 2}; null if it has no such key.</summary>
    public static string? InDictionary(Cell cell, string key)
    {
        for (var match = Entry().Match(cell.Text); match.Success; match = match.NextMatch())
        {
            if (match.Groups[1].ValueSpan.SequenceEqual(key))
            {
                return match.Groups[2].Value.Trim();
            }
        }

        return null;
    }

    [GeneratedRegex("""['"]([^'"]*)['"]\s*:\s*(?:np\.\w+\()?['"]?([^,}'")]*)""")]
    private static partial Regex Entry();

    [GeneratedRegex(@"\A[1-9]\d{0,2},\d{3}\z")]
    private static partial Regex ThousandsOrDecimal();
}
