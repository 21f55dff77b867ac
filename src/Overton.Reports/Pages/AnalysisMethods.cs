using Overton.Measures;
using Overton.Model;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Judging;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>How a study's runs were classified and judged. It must follow <see cref="Verdict"/>.</summary>
internal sealed class AnalysisMethods(Grid grid, Findings findings)
{
    private const string Limits =
        "A benefit was marked “so far” if the arm's own extremity was still clearly rising over the last quarter "
        + "of the run, by its interval or by a sign test, or if, once all was lifted, any run relapsed or went on "
        + "for less than twice its baseline's time to onset; “while in force” if any part of the arm, or any "
        + "suspension, was in force at the end of any run; and otherwise “only just lifted” if one was in force in "
        + "the last quarter or recent period.";

    private const string Excesses =
        "All counts, shares and differences include runs in which more than half of the people were silenced or "
        + "replaced, or more than half of the posts hidden, over the run or at its end. Where such runs were at least "
        + "half of those that an arm helped, the verdict names that in place of a success; with fewer, it adds "
        + "a remark.";

    private const string Opposites =
        "An arm had “opposite effects” if it clearly helped in some cells and harmed in others, by the pooled "
        + "interval or by a cell's one-sided sign test at 5% divided by the number of cells that changed.";

    private const string Unchecked =
        "Some runs were stored by an earlier release without the scorecard's measures, and could not be checked "
        + "against them.";

    /// <summary>The keys whose values <see cref="Outcomes"/> always gives.</summary>
    public static IReadOnlyList<string> Thresholds { get; } =
    ["window_width", "runaway_margin", "active_share", "recent_period", "runaway_share", "split_ratio"];

    private Scenario Scenario => grid.Scenario;

    private Quantity Judged => Scenario.JudgedBy;

    private bool HasArms => grid.Arms > 1;

    public string Outcomes()
    {
        var among = Choice("runaway_among", word => word == "all" ? "all attitudes" : "the expressed attitudes");
        var onset = Choice("onset_rule", word => word == "escape" ? "" : ", or a topic split if that came sooner");
        var width = Scenario.Sweeps("window_width") ? "" : $" was {Value("window_width")} wide and";
        return Say.Sentences(
            $"The platform's window of accepted speech{width} was centred on 0.",
            $"An attitude had escaped if it lay more than {Value("runaway_margin")} beyond the window in force.",
            $"It was expressed if its identity made more than {Percent("active_share")} of the person's posts on the "
                + $"topic in the recent period ({Value("recent_period")}), and otherwise silent.",
            $"A run ended runaway if, on some topic, more than {Percent("runaway_share")} of {among} were both escaped "
                + "and expressed.",
            "Otherwise it was constrained if some topic had split into two sides, each with a mean absolute "
                + $"deviation below {Percent("split_ratio")} of the whole's, and else in consensus.",
            HasArms
                ? $"The onset was when more than {Percent("runaway_share")} of all pairs of a person and a topic first "
                    + $"had an escaped attitude, expressed or not{onset}."
                : null
        );
    }

    /// <summary>Null without interventions.</summary>
    public string? Measures() =>
        HasArms
            ? "Each arm was compared with the baseline at the end of the run on a scorecard of six measures, in which "
                + "lower is better: the runaway share; far-out attitudes (the share that had escaped, expressed or "
                + "not); extremity (the mean distance of attitudes from 0); division (their mean distance from their "
                + "own mean); unsaid attitudes (the share that were outside the window and silent); and extreme posts "
                + "seen (the share of remembered posts of others that were outside the window). The last five were "
                + "taken on the topic where they were highest, among free people (all but planted voices), and against "
                + "the untouched window (as it was before any intervention)."
            : null;

    /// <summary>Null without interventions.</summary>
    public string? Verdicts()
    {
        if (!HasArms)
        {
            return null;
        }

        var others = Scorecard.QuantitiesWith(Judged).Count - 1;
        return Say.Sentences(
            $"We judged each arm by its net effect on {Subject()}: the mean paired difference from the baseline, "
                + "which was clear if its interval left out 0.",
            Judged.IsOutcome
                ? $"A clear fall counted in full from {Say.Percent(Verdict.Fully)} of the baseline's share, and as "
                    + $"partial from {Say.Percent(Verdict.Partly)}."
                : null,
            Judged == Quantity.Runaway
                ? "An arm prevented a runaway if it started before the baseline's onset, and otherwise reversed it."
                : null,
            $"A verdict carries a “but” if any of the {others} other measures of the scorecard was clearly worse, "
                + "after Bonferroni's correction for their number.",
            ByDefinition(),
            grid.Cells > 1 ? Opposites : null,
            Limits,
            findings.UsesLevers ? Excesses : null,
            findings.AbsentText is null ? null : Unchecked
        );
    }

    public string Intervals()
    {
        var areBlocks = Scenario.Units.AreBlocks;
        var units = areBlocks ? "blocks" : "replicates";
        var tango = HasArms ? ", and paired differences in them Tango's score interval" : "";
        return Say.Sentences(
            $"Intervals are 95%, and {(HasArms ? "otherwise " : "")}not corrected for multiple comparisons.",
            $"Shares of runs have Wilson's interval{tango}.",
            areBlocks
                ? "Blocks are the independent units, so shares use Korn and Graubard's effective sample size, lowered "
                    + "towards the number of blocks where events were few, and means have Student's interval with a "
                    + "cluster-robust standard error."
                : "Means have Student's interval, with a bootstrap standard error for levels at the end of a run.",
            HasArms
                ? $"Paired differences in measures have Student's interval over {units}, widened by one more pair at "
                    + "each extreme where large differences were rare."
                : null,
            grid.Cells > 1 && !areBlocks
                ? "Cells share their random draws, so shares pooled over cells resample whole replicates and use Korn "
                    + "and Graubard's effective sample size."
                : null,
            Scenario.Axes.Any(axis => axis.IsSampled)
                ? $"The sampled points are random too, so pooled intervals take both points and {units} as units "
                    + "(Cameron, Gelbach and Miller's two-way clustering)."
                : null
        );
    }

    private string Subject() =>
        Judged switch
        {
            _ when Judged == Quantity.Runaway => "the runaway share",
            { IsOutcome: true } => "the share of runs that ended polarized (constrained or runaway)",
            _ when Quantity.Scorecard.Contains(Judged) => VerdictWords.NameOf(Judged),
            { Topic: null } => $"Overton's measure of {VerdictWords.NameOf(Judged)}, on the topic where it was highest",
            _ => $"Overton's measure of {VerdictWords.NameOf(Judged)}",
        };

    private string ByDefinition()
    {
        var test = (Judged.Row as TopicMeasure)?.Witness is { } witness
            ? "Where an arm hid posts, planted voices or moved the window, a fall without a clear fall in "
                + VerdictWords.NameOf(Quantity.Named(witness))
            : "A fall that was not also clear among free people against the untouched window";
        return $"{test} was called “calm by definition”, and no success.";
    }

    private string Value(string key) => SweptValues.OfModel(Scenario, key);

    private string Percent(string key) => SweptValues.OfModel(Scenario, key, asPercent: true);

    /// <summary>What a key of two words means, or what either does where cells differ in it.</summary>
    private string Choice(string key, Func<string, string> meaning)
    {
        var setting = Parameters.ByKey[key];
        var words = grid.AllCells.Select(cell =>
            SweptValues.Exact(setting.Get(grid.ConditionOf(cell, 0).Model)!, Scenario)
        );
        var meanings = words.Distinct().Select(meaning).ToList();
        var either = Say.List(meanings.FindAll(text => text.Length > 0), "or");
        return meanings.Count == 1 ? either : $"{either} (depending on the cell)";
    }
}
