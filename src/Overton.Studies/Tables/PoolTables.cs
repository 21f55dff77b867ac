using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>Writes cells.csv, effects.csv and summary.csv, whose rows each describe a pool of runs.</summary>
internal static class PoolTables
{
    public static void Write(RunStore store, OutputFolder folder, CancellationToken cancellation)
    {
        var grid = store.Grid;
        CellColumns(grid).WriteCsv(folder, OutputFiles.Cells, RowsByCell(store, firstArm: 0, cancellation));
        EffectColumns(grid).WriteCsv(folder, OutputFiles.Effects, RowsByCell(store, firstArm: 1, cancellation));
        var arms = Enumerable
            .Range(0, grid.Arms)
            .Select(arm => new PoolRow(0, arm, [], store.PoolOf(grid.AllCells, arm)));
        SummaryColumns(grid).WriteCsv(folder, OutputFiles.Summary, arms);
    }

    public static ColumnSet<PoolRow> CellColumns(Grid grid)
    {
        var cells = PlaceColumns(grid);
        AddOutcomes(cells);
        AddRelapses(cells, grid);
        AddCourseAndCosts(cells);
        return cells;
    }

    public static ColumnSet<PoolRow> EffectColumns(Grid grid)
    {
        var effects = PlaceColumns(grid);
        AddEffects(effects);
        return effects;
    }

    public static ColumnSet<PoolRow> SummaryColumns(Grid grid)
    {
        var summary = new ColumnSet<PoolRow>();
        summary.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Arm].Name);
        AddOutcomes(summary);
        AddEffects(summary);
        summary.AddInterval("efficacy", row => row.Pool.Efficacy);
        AddRelapses(summary, grid);
        AddCourseAndCosts(summary);
        return summary;
    }

    private static IEnumerable<PoolRow> RowsByCell(RunStore store, int firstArm, CancellationToken cancellation)
    {
        if (firstArm >= store.Grid.Arms)
        {
            yield break;
        }

        foreach (var cell in store.Grid.AllCells)
        {
            cancellation.ThrowIfCancellationRequested();
            var values = store.Grid.PlainValuesOf(cell);
            for (var arm = firstArm; arm < store.Grid.Arms; arm++)
            {
                yield return new PoolRow(cell, arm, values, store.PoolOf([cell], arm));
            }
        }
    }

    private static ColumnSet<PoolRow> PlaceColumns(Grid grid)
    {
        var columns = new ColumnSet<PoolRow>();
        columns.Add("cell", typeof(int), row => row.Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Arm].Name);
        columns.AddSweptKeys(grid, row => row.SweptValues);

        return columns;
    }

    private static void AddOutcomes(ColumnSet<PoolRow> columns)
    {
        AddCount(columns, "runs", Counter.Runs);
        columns.AddRounded("consensus", row => row.Pool[Counter.Consensus] / row.Pool[Counter.Runs]);
        columns.AddRounded("constrained", row => row.Pool[Counter.Constrained] / row.Pool[Counter.Runs]);
        columns.AddInterval("runaway", row => row.Pool.Runaway);
        columns.Add("state", typeof(string), row => StateOf(row.Pool));
    }

    private static void AddEffects(ColumnSet<PoolRow> columns)
    {
        AddPairCount(columns, "pairs", Counter.Pairs);
        columns.AddInterval("difference", row => row.Pool.Difference);
        AddPairCount(columns, "prevented", Counter.Prevented);
        AddPairCount(columns, "reversed", Counter.Reversed);
        AddPairCount(columns, "backfired", Counter.Backfired);
        AddPairCount(columns, "preventable", Counter.Preventable);
        AddPairCount(columns, "reversible", Counter.Reversible);
        AddPairCount(columns, "calm", Counter.Calm);
        columns.AddInterval("prevention", row => row.Pool.Prevention);
        columns.AddInterval("reversal", row => row.Pool.Reversal);
        columns.AddInterval("backfire", row => row.Pool.Backfire);
    }

    private static void AddRelapses(ColumnSet<PoolRow> columns, Grid grid)
    {
        if (!grid.LiftsInterventions)
        {
            return;
        }

        AddCount(columns, "calm_when_lifted", Counter.CalmWhenLifted);
        AddCount(columns, "relapsed", Counter.Relapsed);
        columns.AddInterval("relapse", row => row.Pool.Relapse);
        columns.AddRounded("time_to_relapse", row => row.Pool[Counter.TimeToRelapse] / row.Pool[Counter.Relapsed]);
    }

    private static void AddCourseAndCosts(ColumnSet<PoolRow> columns)
    {
        AddCount(columns, "started", Counter.Started);
        AddCount(columns, "lifted", Counter.Lifted);
        foreach (var cost in MeasureTable.PooledCosts)
        {
            columns.AddRounded(cost.Name, row => row.Pool.MeanCost(cost));
        }
    }

    private static void AddCount(ColumnSet<PoolRow> columns, string name, Counter counter) =>
        columns.Add(name, typeof(long), row => (long)row.Pool[counter]);

    /// <summary>The baseline is paired with nothing, so its field is empty rather than 0.</summary>
    private static void AddPairCount(ColumnSet<PoolRow> columns, string name, Counter counter) =>
        columns.Add(name, typeof(long), row => row.Arm == 0 ? null : (long)row.Pool[counter]);

    private static string? StateOf(Pool pool)
    {
        if (pool.State is { } state)
        {
            return Words.Of(state);
        }

        return pool[Counter.Runs] > 0 ? "none" : null;
    }

    public sealed record PoolRow(int Cell, int Arm, object[] SweptValues, Pool Pool);
}
