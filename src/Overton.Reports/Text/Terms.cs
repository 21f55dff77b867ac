using Overton.Measures;
using Overton.Studies;

namespace Overton.Reports.Text;

/// <summary>What a quantity means, in plain words and with this study's values in place of the names of keys.</summary>
internal sealed class Terms(Scenario scenario)
{
    /// <summary>"the window of accepted speech (±0.5)".</summary>
    public string Window => $"the window of accepted speech ({Edges})";

    /// <summary>What it takes for a run to run away.</summary>
    public string Runaway => $"more than {Share} of attitudes are voiced and lie over {Margin} beyond {Window}";

    private string Edges => ValueOf("window_width", width => $"±{Say.Number(width / 2)}", "its width varies");

    private string Margin => ValueOf("runaway_margin", margin => Say.Number(margin), "a varied margin");

    private string Share => ValueOf("runaway_share", Say.Percent, "a varied share");

    /// <summary>A word or two over a column.</summary>
    public static string HeadingOf(Quantity quantity) =>
        quantity.Name switch
        {
            "beyond" => "far out",
            "unsaid" => "unsaid",
            "prevalence" => "seen",
            _ => quantity.Label.ToLowerInvariant(),
        };

    /// <summary>A few words under that heading, for a reader who has been told what the window is.</summary>
    public string InBrief(Quantity quantity) =>
        quantity.MeasureName switch
        {
            "runaway" => "share of the runs that ran away",
            "polarized" => "runs that split in two or run away",
            "beyond" => $"attitudes over {Margin} beyond the window",
            "extremity" => "mean distance of attitudes from the centre",
            "division" => "mean distance of attitudes from their average",
            "unsaid" => "attitudes outside the window, and not voiced",
            "prevalence" => "posts seen that lie outside the window",
            _ => Meaning(quantity),
        };

    /// <summary>What follows "That is", where the quantity is first named.</summary>
    public string InFull(Quantity quantity) =>
        quantity.MeasureName switch
        {
            "runaway" => $"when {Runaway}",
            "polarized" => $"when people split into two tight camps, or {Runaway}",
            _ => Meaning(quantity),
        };

    private string Meaning(Quantity quantity) =>
        (quantity.Row?.Meaning ?? quantity.Meaning)
            .Replace("runaway_margin", Margin, StringComparison.Ordinal)
            .Replace("free people's ", "", StringComparison.Ordinal)
            .Replace("free people", "people", StringComparison.Ordinal)
            .Replace("untouched window", "window", StringComparison.Ordinal);

    private string ValueOf(string key, Func<double, string> say, string whereItVaries) =>
        scenario.ValuesOf(key).Distinct().ToList() is [double only] ? say(only) : whereItVaries;
}
