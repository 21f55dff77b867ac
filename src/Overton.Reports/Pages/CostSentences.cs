using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>What levers cost, in words.</summary>
internal static class CostSentences
{
    public const string Terms =
        "Costs are means over all of an arm's runs, whether or not it started. Hidden is the share of posts that "
        + "a replier was not shown, lost turns included; at the end, the share of blanks in people's memories. "
        + "Silenced is the share of turns lost; at the end, the share of people then suspended.";

    /// <summary>The costs that were paid, for a cell of a table.</summary>
    public static string InBrief(LeverCosts costs)
    {
        string? Paid(RunMeasure cost, string what) => costs.Mean(cost) > 0 ? $"{PercentOf(costs, cost)} {what}" : null;

        string?[] parts =
        [
            Paid(LeverCosts.Hidden, "of posts hidden"),
            Paid(LeverCosts.Silenced, "of turns silenced"),
            Paid(LeverCosts.Planted, "of people planted"),
            costs.Mean(LeverCosts.InForce) > 0 ? $"in force {PercentOf(costs, LeverCosts.InForce)}" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>The means. Null without runs.</summary>
    public static string? Means(LeverCosts costs)
    {
        if (costs.Mean(LeverCosts.InForce) is not { } inForce)
        {
            return null;
        }

        var hidden = PercentOf(costs, LeverCosts.Hidden);
        var silenced = PercentOf(costs, LeverCosts.Silenced);
        var means =
            $"On average it hid {hidden} of posts, silenced {silenced} of turns "
            + $"and was in force for {Say.Percent(inForce)} of the time.";
        var planted =
            costs.Mean(LeverCosts.Planted) > 0
                ? $"At their peak, planted voices replaced a mean of {PercentOf(costs, LeverCosts.Planted)} of people."
                : null;
        return Say.Sentences(means, AtEnd(costs), planted);
    }

    /// <summary>Null if no run has an excess.</summary>
    public static string? Excesses(LeverCosts costs, string units = "runs")
    {
        if (costs.Excesses.Count == 0)
        {
            return null;
        }

        return $"It {Did(costs.Excesses)}, over the run or at its end, in "
            + $"{Say.OutOf(costs.Excesses.Count, costs.Runs)} {units}; calm in such a run is no success.";
    }

    public static string Did(IEnumerable<Excess> excesses) =>
        Say.List([.. excesses.Distinct().Order().Select(DeedOf)], "or");

    public static string PercentOf(LeverCosts costs, RunMeasure cost) =>
        costs.Mean(cost) is { } share ? Say.Percent(share) : "-";

    private static string DeedOf(Excess excess) =>
        excess switch
        {
            Excess.Silencing => "silenced most people",
            Excess.Replacing => "replaced most people",
            _ => "hid most posts",
        };

    private static string? AtEnd(LeverCosts costs)
    {
        List<string> parts = [];
        if (costs.Mean(LeverCosts.SilencedAtEnd) > 0)
        {
            parts.Add($"{PercentOf(costs, LeverCosts.SilencedAtEnd)} of people were suspended");
        }

        if (costs.Mean(LeverCosts.HiddenAtEnd) > 0)
        {
            parts.Add($"{PercentOf(costs, LeverCosts.HiddenAtEnd)} of memories of others were blanks");
        }

        return parts.Count == 0 ? null : $"At the end, {Say.List(parts)}.";
    }
}
