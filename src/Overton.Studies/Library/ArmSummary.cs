using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies;

/// <summary>
/// One arm, pooled over all cells and paired with the baseline. A measure is null where no pair bears on it.
/// </summary>
public sealed class ArmSummary
{
    internal ArmSummary(RunStore store, int arm)
    {
        var scenario = store.Scenario;
        var pool = store.PoolOf(store.Grid.AllCells, arm);
        Name = scenario.Arms[arm].Name;
        Runaway = pool.Runaway;
        Difference = pool.Difference;
        Prevention = pool.Prevention;
        Reversal = pool.Reversal;
        Backfire = pool.Backfire;
        if (arm == 0)
        {
            return;
        }

        var verdict = store.VerdictOf(arm);
        Verdict = verdict.Text;
        Scorecard = ScoreSummary.Of(verdict.Scorecard.Scores);
        GroupScorecards = scenario
            .Model.GroupNames.Index()
            .ToDictionary(
                group => group.Item,
                group => ScoreSummary.Of(ScoreTables.ScoresOfGroup(verdict.Runs, group.Index, scenario.JudgedBy))
            );
    }

    /// <summary>The arm's name.</summary>
    public string Name { get; }

    /// <summary>The share of runs that end runaway.</summary>
    public Measure? Runaway { get; }

    /// <summary>That share less the baseline's.</summary>
    public Measure? Difference { get; }

    /// <summary>The share of the baseline's runaways that were stopped before their onset.</summary>
    public Measure? Prevention { get; }

    /// <summary>The share of the baseline's runaways that were undone after their onset.</summary>
    public Measure? Reversal { get; }

    /// <summary>The share of the baseline's other runs that this arm turned runaway.</summary>
    public Measure? Backfire { get; }

    /// <summary>What can be said of the arm, in the words of verdicts.csv; null for the baseline.</summary>
    public string? Verdict { get; }

    /// <summary>What it did to people, as in scorecard.csv; empty for the baseline.</summary>
    public IReadOnlyList<ScoreSummary> Scorecard { get; } = [];

    /// <summary>The same among each group's members, and then the group's costs, by the group's name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<ScoreSummary>> GroupScorecards { get; } =
        new Dictionary<string, IReadOnlyList<ScoreSummary>>();
}
