using System.Globalization;
using System.Text.RegularExpressions;
using Overton.Cli.Describing;

namespace Overton.Tests;

/// <summary>The manual's reference tables as Markdown, from what <c>overton describe</c> knows.</summary>
internal static class ManualTables
{
    private const string Strength = "strength";

    private static readonly string[] KindsOfThePaper =
    [
        "cost_hike",
        "set_window",
        "balance_attention",
        "moderate_elites",
    ];

    private static readonly string[] KeyHeadings = ["Key", "Default", "Allowed", "Meaning"];

    public static Dictionary<string, string> ByName()
    {
        var kinds = Vocabulary.Kinds();
        var timing = kinds[0].Options.Where(key => kinds.TrueForAll(kind => kind.Options.Contains(key))).ToList();
        var measures = Vocabulary.Measures().ToLookup(measure => measure.Of);
        return new()
        {
            ["parameters"] = Markdown(KeyHeadings, Vocabulary.ModelKeys().Select(RowOf)),
            ["kinds"] = Markdown(
                ["Kind", "What it does", "Default `strength`", "Allowed `strength`", "In the paper"],
                kinds.Select(kind => RowOf(kind, timing))
            ),
            ["options"] = Markdown([.. KeyHeadings, "Kinds"], OptionRows(kinds, timing)),
            ["timing"] = Markdown(KeyHeadings, timing.Select(RowOf)),
            ["measures of a topic"] = Markdown(["Measure", "Meaning"], measures["topic"].Select(RowOf)),
            ["measures of a run"] = Markdown(
                ["Measure", "Meaning", "A cost"],
                measures["run"].Select(measure => RowOf(measure).Append(YesOrNo(measure.Cost)))
            ),
            ["columns"] = Markdown(["Column", "In", "Meaning"], ColumnRows()),
        };
    }

    private static string[] RowOf(KeyEntry key) => [Code(key.Key), DefaultOf(key), AllowedOf(key), Prose(key.Meaning)];

    private static string[] RowOf(MeasureEntry measure) => [Code(measure.Name), Prose(measure.Meaning)];

    private static string[] RowOf(KindEntry kind, List<KeyEntry> timing)
    {
        var strength = kind.Options.Single(option => option.Key == Strength);
        var isInPaper = KindsOfThePaper.Contains(kind.Kind);
        var keys = string.Join('|', kind.Options.Except(timing).Select(option => option.Key));
        var meaning = Regex.Replace(Prose(kind.Meaning), $@"\b({keys})\b", "`$0`");
        return [Code(kind.Kind), meaning, DefaultOf(strength), AllowedOf(strength), YesOrNo(isInPaper)];
    }

    /// <summary>Kinds share a row where an option means the same.</summary>
    private static IEnumerable<string[]> OptionRows(List<KindEntry> kinds, List<KeyEntry> timing)
    {
        var uses =
            from kind in kinds
            from option in kind.Options.Except(timing)
            where option.Key != Strength
            let shown = option.Key == "strength_to" ? option with { Allowed = "as for the strength" } : option
            group Code(kind.Kind) by shown;
        foreach (var use in uses)
        {
            yield return [.. RowOf(use.Key), use.Count() == kinds.Count ? "all" : Listed(use)];
        }
    }

    /// <summary>Columns share a row where they have one description.</summary>
    private static IEnumerable<string[]> ColumnRows()
    {
        foreach (var alike in ColumnMeanings.All().GroupBy(column => column.Meaning))
        {
            var names = Listed(alike.Select(column => Code(column.Name)));
            yield return [names, Listed(alike.Select(column => column.Table)), alike.Key];
        }
    }

    private static string DefaultOf(KeyEntry key) =>
        key.Default switch
        {
            null => "",
            string word when key.Type != "time" => Code(word),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string AllowedOf(KeyEntry key)
    {
        if (key.Key == "watch")
        {
            return "a [measure of a topic](model.md#measures)";
        }

        return key.Type switch
        {
            "choice" => Listed(key.Choices.Select(Code)),
            "time" => "a [time](scenarios.md#times)",
            "network" => "a [network](networks.md)",
            _ => Grouped(Regex.Replace(key.Allowed, "^a (whole )?number (from )?", "")),
        };
    }

    private static string Grouped(string text) => Regex.Replace(text, @"(?<=\d)(?=(\d{3})+\b)", ",");

    /// <summary>Marks the keys and the TOML in a description, but not symbols such as h_a.</summary>
    private static string Prose(string meaning) => Regex.Replace(meaning, @"\{.*\}|\b[a-z]{2,}(_[a-z]+)+\b", "`$0`");

    private static string Code(string text) => $"`{text}`";

    private static string Listed(IEnumerable<string> items) => string.Join(", ", items.Distinct());

    private static string YesOrNo(bool holds) => holds ? "yes" : "no";

    private static string Markdown(string[] headings, IEnumerable<IEnumerable<string>> rows)
    {
        var rule = "|" + string.Concat(headings.Select(_ => "---|")) + "\n";
        return Line(headings) + rule + string.Concat(rows.Select(Line));
    }

    private static string Line(IEnumerable<string> cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |\n";
}
