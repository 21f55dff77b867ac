using System.Globalization;
using System.Text.RegularExpressions;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads single values, and files that they name in the folder. A method that gives null has added a problem, unless there was no node.</summary>
internal sealed partial class ValueReader(Problems problems, string folder = "")
{
    private const int LongestName = 200;

    public Problems Problems => problems;

    public static bool TryNumber(string text, out decimal number) =>
        decimal.TryParse(text.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    /// <summary>The double nearest to the decimal, which a cast does not always give.</summary>
    public static double ToDouble(decimal number) =>
        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;

    public object? Read(Node? node, string key, Domain domain)
    {
        if (node is not null && domain is NetworkDomain)
        {
            return new NetworkReader(this, folder).Read(node);
        }

        if (node is not Scalar { Text: var text })
        {
            return node is null
                ? null
                : Refuse(
                    node,
                    key,
                    $"expected one value, not a {(node is Table ? "table" : "list")}; allowed: {domain.Allowed}"
                );
        }

        object? value = domain switch
        {
            // Adding 0 turns −0 into 0, so that equal settings are equal text.
            NumberDomain => double.TryParse(
                text.Replace("_", ""),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            ) && !double.IsNaN(number)
                ? number + 0.0
                : null,
            TimeDomain => ModelTime.TryParse(text, out var time) ? time : null,
            _ => text.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_'),
        };
        if (value is not null && domain.Contains(value))
        {
            return value;
        }

        var shown = Problems.Show(text);
        return Refuse(
            node,
            key,
            (domain, value) switch
            {
                _ when TomlHints.HasCurlyQuotes(text) => $"{shown} has {TomlHints.CurlyQuotes}",
                (ChoiceDomain choice, _) =>
                    $"\"{shown}\" is not known; {Problems.Suggest(text, choice.Words)}allowed: {domain.Allowed}",
                (_, null) when CommaInNumber().IsMatch(text) =>
                    $"{shown}: {TomlHints.DecimalComma} (or 10_000 for ten thousand)",
                (_, null) =>
                    $"{(shown.Length == 0 ? "an empty text" : shown)} is not a {(domain is TimeDomain ? "time" : "number")}; allowed: {domain.Allowed}",
                _ => $"{shown} is out of range; allowed: {domain.Allowed}",
            }
        );
    }

    public int? ReadWhole(Node? node, string key, int min, int max) =>
        (int?)(double?)Read(node, key, new NumberDomain(min, max, Whole: true));

    public TEnum? ReadChoice<TEnum>(Node? node, string key)
        where TEnum : struct, Enum =>
        Read(node, key, ChoiceDomain.Of<TEnum>()) is string word
            ? Enum.Parse<TEnum>(word.Replace("_", ""), ignoreCase: true)
            : null;

    public string? ReadName(Node? node, string key) =>
        node switch
        {
            null => null,
            Scalar { Text: var text }
                when text.Trim().Length is > 0 and <= LongestName
                    && !text.Any(letter => char.IsControl(letter) || letter >= '\uFFFE') => text.Trim(),
            _ => (string?)Refuse(node, key, $"allowed: one line of text, of 1 to {LongestName} characters"),
        };

    public Table? ReadTable(Node? node, string key) =>
        node is null or Table ? (Table?)node : (Table?)Refuse(node, key, $"expected a table, as in [{key}]");

    /// <summary>The tables of [[key]]; a single [key] counts as one.</summary>
    public IEnumerable<Table> ReadTables(Node? node, string key) =>
        [.. (node is ListNode list ? list.Items : [node!]).Select(item => ReadTable(item, key)).OfType<Table>()];

    public object? Refuse(Node node, string key, string message)
    {
        problems.Add(node.Place, key, message);
        return null;
    }

    [GeneratedRegex(@"\d,\d")]
    private static partial Regex CommaInNumber();
}
