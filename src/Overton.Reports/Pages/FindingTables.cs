using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>The short tables of a study's page and of the terminal.</summary>
internal static class FindingTables
{
    private const int MostCellRows = 40;
    private const string Nothing = "-";

    /// <summary>Not for the baseline. Planted voices have a column only where some arm has them.</summary>
    public static TextTable Costs(IReadOnlyList<ArmRuns> arms)
    {
        List<Column> columns =
        [
            new("arm", arm => arm.Name),
            new("hidden", arm => WithEnd(arm.Costs, LeverCosts.Hidden, LeverCosts.HiddenAtEnd)),
            new("silenced", arm => WithEnd(arm.Costs, LeverCosts.Silenced, LeverCosts.SilencedAtEnd)),
        ];
        if (arms.Any(arm => arm.Costs.Mean(LeverCosts.Planted) > 0))
        {
            columns.Add(new("planted", arm => Percent(arm.Costs.Mean(LeverCosts.Planted))));
        }

        columns.Add(new("in force", arm => Percent(arm.Course.TimeInForce)));
        return TableOf(columns, arms);
    }

    private static string WithEnd(LeverCosts costs, RunMeasure overRun, RunMeasure atEnd)
    {
        var mean = Percent(costs.Mean(overRun));
        return costs.Mean(overRun) > 0 ? $"{mean}, end {Percent(costs.Mean(atEnd))}" : mean;
    }

    private static TextTable TableOf(List<Column> columns, IReadOnlyList<ArmRuns> arms)
    {
        List<IReadOnlyList<object>> rows = [];
        foreach (var arm in arms)
        {
            rows.Add([.. columns.Select(column => column.TextOf(arm))]);
        }

        return new TextTable([.. columns.Select(column => column.Name)], rows);
    }

    /// <summary>For a study without interventions: a row for each cell if they are few, or else one for all.</summary>
    public static TextTable Outcomes(RunStore store, ArmRuns baseline)
    {
        var grid = store.Grid;
        var byCell = grid.Cells is > 1 and <= MostCellRows;
        List<IReadOnlyList<object>> rows = [];
        if (byCell)
        {
            rows.AddRange(grid.AllCells.Select(cell => OutcomeRow(Say.Cell(grid, cell), store.PoolOf([cell], 0))));
        }
        else
        {
            var pooled = grid.Cells > 1 ? $", {Say.Count(baseline.CountCellsWithRuns(), "cell")} pooled" : "";
            rows.Add(OutcomeRow(baseline.Name + pooled, baseline.Pool));
        }

        return new TextTable([byCell ? "setting" : "runs", "consensus", "constrained", "runaway (95% interval)"], rows);
    }

    private static object[] OutcomeRow(string name, Pool pool) =>
        [
            name,
            Percent(pool.Share(Outcome.Consensus)?.Value),
            Percent(pool.Share(Outcome.Constrained)?.Value),
            Say.Percent(pool.Runaway),
        ];

    private static string Percent(double? share) => share is { } value ? Say.Percent(value) : Nothing;

    private sealed record Column(string Name, Func<ArmRuns, string> TextOf);
}
