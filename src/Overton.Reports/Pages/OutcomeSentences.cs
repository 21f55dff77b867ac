using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>How an arm's runs ended, in words that claim no more than the paper's rules and measures do.</summary>
internal static class OutcomeSentences
{
    /// <summary>The paper's rule also calls a topic split when one person is far from all the others.</summary>
    private const double NearlyEveryone = 0.9;

    private static readonly TopicMeasure Escaped = MeasureTable.Topic("escaped");
    private static readonly TopicMeasure SilentDistance = MeasureTable.Topic("silent_distance");

    public static string OneCluster { get; } =
        $"one cluster of at least {Say.Percent(NearlyEveryone)} of people and outliers, not two camps";

    public static ListItem OfBaseline(ArmRuns baseline)
    {
        var pool = baseline.Pool;
        if (pool[Counter.Runs] == 0)
        {
            return new ListItem("No baseline run has finished yet.", "");
        }

        var lead =
            $"Without intervention, {Say.Percent(pool.Runaway)} of {Say.Count(pool[Counter.Runs], "run")} "
            + "ended in runaway polarization.";
        var others =
            $"{Say.Percent(pool.Share(Outcome.Constrained))} ended constrained (split by the paper's rule, "
            + $"but not runaway), and {Say.Percent(pool.Share(Outcome.Consensus))} in consensus (neither).";
        return new ListItem(lead, Say.Sentences(others, Outliers(baseline), Pooling(baseline)), Attitudes(baseline));
    }

    public static bool IsSplitByOutliers(RunResult run) =>
        run.Outcome == Outcome.Constrained
        && run.Topics.All(topic => topic.Outcome != Outcome.Constrained || topic.LargestCluster >= NearlyEveryone);

    public static string? Outliers(ArmRuns arm)
    {
        var constrained = arm.Pool[Counter.Constrained];
        var lopsided = constrained == 0 ? 0 : arm.Count(IsSplitByOutliers);
        return lopsided == 0
            ? null
            : $"In {Say.OutOf(lopsided, constrained)} constrained runs, the split is {OneCluster}.";
    }

    /// <summary>How many attitudes ended beyond the window, and how far. Format 1 stored only the last.</summary>
    public static string Attitudes(ArmRuns arm) => Say.Sentences(EscapedShare(arm), SilentAttitudes(arm), Latent(arm));

    /// <summary>Null for an arm with one setting.</summary>
    public static string? Pooling(ArmRuns arm)
    {
        if (arm.Cells.Count == 1)
        {
            return null;
        }

        var withRuns = arm.CountCellsWithRuns();
        return withRuns == arm.Cells.Count
            ? $"These figures pool {Say.Count(withRuns, "cell")}."
            : $"These figures cover only {Say.OutOf(withRuns, arm.Cells.Count)} cells so far.";
    }

    private static string? EscapedShare(ArmRuns arm)
    {
        var pool = arm.PoolWith(Escaped);
        if (pool.Mean is not { Value: > 0 } mean)
        {
            return null;
        }

        var share = HasInterval(mean) ? Say.Percent(mean) : Say.Percent(mean.Value);
        var measured = pool[Counter.MeasuredRuns];
        var scope = measured < pool[Counter.Runs] ? $", in the {Say.Count(measured, "run")} that measured it" : "";
        return $"On average {share} of attitudes, expressed or silent, had escaped the window at the end{scope}.";
    }

    private static string? SilentAttitudes(ArmRuns arm)
    {
        var pool = arm.PoolWith(SilentDistance);
        if (pool.Mean is not { } mean)
        {
            return null;
        }

        return $"Silent attitudes were found outside the window in {Say.Count(pool[Counter.MeasuredRuns], "run")}, "
            + $"where they ended on average {Say.WithInterval(mean)} beyond it.";
    }

    private static string? Latent(ArmRuns arm)
    {
        if (arm.Pool.Mean is not { Value: > 0 } mean)
        {
            return null;
        }

        return "Latent extremism (latent_outside, a weighted mean over all identities, silent or not) "
            + $"was {Say.WithInterval(mean)}.";
    }

    private static bool HasInterval(Measure mean) => double.IsFinite(mean.High - mean.Low);
}
