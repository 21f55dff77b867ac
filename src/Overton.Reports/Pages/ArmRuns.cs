using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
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
        Cells = DistinctCells(store.Grid, index);
        Pool = store.PoolOf(Cells, index, MeasureTable.Topic("latent_outside").HighestIn);
        Course = index == 0 ? new ArmCourse() : ArmCourse.Of(store, Cells, index);
        Contrast = CellContrast.Of(store, Cells, index, Pool);
        Costs = store.CostsOf(Cells, index);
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

    public LeverCosts Costs { get; }

    /// <summary>A policy's levers are known only by what they cost.</summary>
    public bool PullsLevers => Scenario.Arms[Index].HasLever || Costs.IsAnyPaid;

    /// <summary>Null unless runaways fell in some cells and rose in others.</summary>
    public CellContrast? Contrast { get; }

    /// <summary>Whether it clearly sets off runaways, on the whole or in some cells.</summary>
    public bool Harms => Contrast is { IsBeyondChance: true } || Pool.Difference is { Low: > 0 };

    /// <summary>Whether it helps and is meant to be lifted, but was in force at the end wherever it helped.</summary>
    public bool HelpsOnlyInForce =>
        IsTemporary && Pool.Difference is { High: < 0 } && Course.AvertedInForce == Pool.Averted;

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
    public Pool PoolWith(TopicMeasure measure) => _store.PoolOf(Cells, Index, measure.HighestIn);

    private static List<int> DistinctCells(Grid grid, int arm)
    {
        List<int> cells = [0];
        for (var axis = 0; axis < grid.Scenario.Axes.Count; axis++)
        {
            var rows = DistinctRows(grid.Scenario, grid.Scenario.Axes[axis], arm);
            cells = [.. cells.SelectMany(cell => rows.Select(row => grid.WithRow(cell, axis, row)))];
        }

        return cells;
    }

    private static List<int> DistinctRows(Scenario scenario, Axis axis, int arm)
    {
        var rows = Enumerable.Range(0, axis.Rows.Count);
        if (axis.Keys.All(key => key.Affects(arm)))
        {
            return [.. rows];
        }

        string SettingsOf(int row)
        {
            var values = axis.Rows[row].Where((_, column) => axis.Keys[column].Affects(arm));
            return string.Join('\n', values.Select(scenario.Identify));
        }

        return [.. rows.DistinctBy(SettingsOf)];
    }
}
