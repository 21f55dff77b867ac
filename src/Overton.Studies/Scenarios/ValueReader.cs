using System.Globalization;
using System.Text.RegularExpressions;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>
/// Reads single values, and files that they name in the folder. A method that gives null has added a problem, unless
/// there was no node.
/// </summary>
internal sealed partial class ValueReader(Problems problems, InputFiles? files = null)
{
    private const int LongestName = 200;

    public Problems Problems => problems;

    public InputFiles Files => files ?? new InputFiles("");

    public static bool TryNumber(string text, out decimal number) =>
        decimal.TryParse(text.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    /// <summary>The double nearest to the decimal, which a cast does not always give.</summary>
    public static double ToDouble(decimal number) =>
        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;

    public object? Read(Node? node, string key, Domain domain)
    {
        if (node is null)
        {
            return null;
        }

        if (domain is NetworkDomain)
        {
            return new NetworkReader(this, Files).Read(node);
        }

        if (node is not Scalar { Text: var text })
        {
            var given = node is Table ? "table" : "list";
            Refuse(node, key, $"expected one value, not a {given}; allowed: {domain.Allowed}");
            return null;
        }

        var value = Parse(text, domain);
        if (value is null || !domain.Contains(value))
        {
            Refuse(node, key, WhyRefused(text, domain, wasParsed: value is not null));
            return null;
        }

        return value;
    }

    public int? ReadWhole(Node? node, string key, int min, int max) =>
        (int?)(double?)Read(node, key, new NumberDomain(min, max, Whole: true));

    public TEnum? ReadChoice<TEnum>(Node? node, string key)
        where TEnum : struct, Enum =>
        Read(node, key, ChoiceDomain.Of<TEnum>()) is string word
            ? Enum.Parse<TEnum>(word.Replace("_", ""), ignoreCase: true)
            : null;

    public string? ReadName(Node? node, string key)
    {
        if (node is Scalar scalar && IsName(scalar.Text))
        {
            return scalar.Text.Trim();
        }

        if (node is not null)
        {
            Refuse(node, key, $"allowed: one line of text, of 1 to {LongestName} characters");
        }

        return null;
    }

    public Table? ReadTable(Node? node, string key)
    {
        if (node is not (null or Table))
        {
            Refuse(node, key, $"expected a table, as in [{key}]");
        }

        return node as Table;
    }

    /// <summary>The tables of [[key]]; a single [key] counts as one.</summary>
    public IEnumerable<Table> ReadTables(Node? node, string key)
    {
        IEnumerable<Node?> items = node is ListNode list ? list.Items : new[] { node };
        return [.. items.Select(item => ReadTable(item, key)).OfType<Table>()];
    }

    public void Refuse(Node node, string key, string message) => problems.Add(node.Place, key, message);

    /// <summary>Control characters and the two noncharacters from U+FFFE cannot be written in a figure's XML.</summary>
    private static bool IsName(string text) =>
        text.Trim().Length is > 0 and <= LongestName
        && !text.Any(letter => char.IsControl(letter) || letter >= '\uFFFE');

    private static object? Parse(string text, Domain domain) =>
        domain switch
        {
            NumberDomain { Word: { } word } when text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase) => word,
            NumberDomain => ParseDouble(text),
            TimeDomain => ModelTime.TryParse(text, out var time) ? time : null,
            _ => text.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_'),
        };

    private static double? ParseDouble(string text)
    {
        var digits = text.Replace("_", "");
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);

        // Adding 0 turns −0 into 0, so that equal settings are equal text.
        return isNumber && !double.IsNaN(number) ? number + 0.0 : null;
    }

    private static string WhyRefused(string text, Domain domain, bool wasParsed)
    {
        var shown = Problems.Show(text);
        if (TomlHints.HasCurlyQuotes(text))
        {
            return $"{shown} has {TomlHints.CurlyQuotes}";
        }

        if (domain is ChoiceDomain choice)
        {
            return $"\"{shown}\" is not known; {Problems.Suggest(text, choice.Words)}allowed: {domain.Allowed}";
        }

        if (wasParsed)
        {
            return $"{shown} is out of range; allowed: {domain.Allowed}";
        }

        if (CommaInNumber().IsMatch(text))
        {
            return $"{shown}: {TomlHints.DecimalComma} (or 10_000 for ten thousand)";
        }

        var given = shown.Length == 0 ? "an empty text" : shown;
        var wanted = domain is TimeDomain ? "time" : "number";
        return $"{given} is not a {wanted}; allowed: {domain.Allowed}";
    }

    [GeneratedRegex(@"\d,\d")]
    private static partial Regex CommaInNumber();
}
