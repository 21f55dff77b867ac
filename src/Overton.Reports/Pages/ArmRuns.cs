using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>One arm's finished runs. A run that several cells share counts once.</summary>
internal sealed class ArmRuns
{
    private readonly RunStore _store;

    public ArmRuns(RunStore store, int index)
    {
        _store = store;
        Index = index;
        Cells = store.Grid.DistinctCells(index);
        Pool = store.PoolOf(Cells, index, Measurand.Highest(MeasureTable.Topic("latent_outside")));
        Course = index == 0 ? new ArmCourse() : ArmCourse.Of(store, Cells, index);
    }

    public int Index { get; }

    public Scenario Scenario => _store.Scenario;

    public string Name => Scenario.Arms[Index].Name;

    public bool IsPolicy => Scenario.Arms[Index].Policy is not null;

    /// <summary>Whether any of its interventions can be lifted.</summary>
    public bool IsTemporary =>
        Scenario.Arms[Index].Interventions.Any(each => each.CanBeLifted)
        || Scenario.SweptKeys.Any(key => key.Arm == Index && key.Field is "lasts" or "until" or "lift_below");

    /// <summary>Whether any of its interventions watches a measure, and so may start again once lifted.</summary>
    public bool IsWatched =>
        Scenario.Arms[Index].Interventions.Any(each => each.Watch is not null)
        || Scenario.SweptKeys.Any(key => key.Arm == Index && key.Field == "watch");

    public bool HasParts => Scenario.Arms[Index].Interventions.Count > 1;

    /// <summary>One cell for each of the arm's different settings.</summary>
    public IReadOnlyList<int> Cells { get; }

    public Pool Pool { get; }

    public ArmCourse Course { get; }

    /// <summary>Not for the baseline.</summary>
    public Verdict Verdict => _store.VerdictOf(Index);

    public LeverCosts Costs => Verdict.Costs;

    public CellSentences ByCell => new(_store.Grid, Index, Verdict);

    /// <summary>A policy's levers are known only by what they cost.</summary>
    public bool PullsLevers => Scenario.Arms[Index].HasLever || (IsPolicy && Costs.IsAnyPaid);

    /// <summary>
    /// The largest other arm whose interventions are all among this one's, with this one's verdict against it. That is
    /// how to ask what a response adds to a shock. Null if there is none.
    /// </summary>
    public Addition? Addition()
    {
        var own = Scenario.Arms[Index].Interventions;
        bool IsPart(int other) =>
            Scenario.Arms[other].Interventions is { Count: > 0 } theirs
            && theirs.Count < own.Count
            && theirs.All(own.Contains);

        var parts = Enumerable.Range(1, Scenario.Arms.Count - 1).Where(IsPart).ToList();
        if (parts.Count == 0 || Scenario.SweptKeys.Any(key => key.Arm is not null))
        {
            return null;
        }

        var part = parts.MaxBy(other => Scenario.Arms[other].Interventions.Count);
        return new Addition(
            Scenario.Arms[part].Name,
            new Verdict(_store.PairsOf(Cells, Index, against: part), Scenario.JudgedBy)
        );
    }

    public int CountCellsWithRuns() => Cells.Count(cell => _store.Runs(cell, Index).Any(run => run is not null));

    /// <summary>The cells in which some run has an excess, in words.</summary>
    public List<string> NameCellsWithExcess() =>
        [
            .. Cells
                .Where(cell => _store.CostsOf([cell], Index).Excesses.Count > 0)
                .Select(cell => Say.Cell(_store.Grid, cell, arm: Index)),
        ];

    public long Count(Func<RunResult, bool> holds) =>
        Cells.SelectMany(cell => _store.Runs(cell, Index)).OfType<RunResult>().LongCount(holds);

    /// <summary>The same runs, with the mean of a measure on the topic where it is highest.</summary>
    public Pool PoolWith(TopicMeasure measure) => _store.PoolOf(Cells, Index, Measurand.Highest(measure));

    public Pool PoolWith(Quantity quantity) => _store.PoolOf(Cells, Index, Measurand.Of(quantity));
}

internal sealed record Addition(string Part, Verdict Verdict);
