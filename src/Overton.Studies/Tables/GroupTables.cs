using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>The results by group: their columns in runs.csv, and their means in groups.csv.</summary>
internal static class GroupTables
{
    public static void AddRunColumns(ColumnSet<RunRow> columns, Grid grid)
    {
        foreach (var (group, name) in grid.Scenario.Model.GroupNames.Index())
        {
            foreach (var topic in Enumerable.Range(0, grid.MostTopics))
            {
                columns.Add($"{name}.escaped_{topic + 1}", typeof(double), row =>
                    row.Result.Groups[group].Escaped.ElementAtOrDefault(topic)
                );
                columns.Add($"{name}.escaped_expressed_{topic + 1}", typeof(double), row =>
                    row.Result.Groups[group].EscapedExpressed.ElementAtOrDefault(topic)
                );
            }
        }
    }

    public static void Write(RunStore store, OutputFolder folder, CancellationToken cancellation) =>
        ColumnsOf(store.Grid).WriteCsv(folder, OutputFiles.Groups, RowsOf(store, cancellation));

    public static ColumnSet<GroupRow> ColumnsOf(Grid grid)
    {
        var columns = new ColumnSet<GroupRow>();
        columns.Add("cell", typeof(int), row => row.Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Arm].Name);
        columns.AddSweptKeys(grid, row => row.SweptValues);
        columns.Add("group", typeof(string), row => row.First.Name);
        columns.Add("people", typeof(int), row => row.First.People);
        columns.Add("topic", typeof(int), row => row.Topic + 1);
        columns.Add("runs", typeof(int), row => row.Runs.Count(run => run is not null));
        columns.AddInterval("escaped", row => MeanShare(grid, row.Runs.Select(run => run?.Escaped[row.Topic])));
        columns.AddInterval("escaped_expressed", row =>
            MeanShare(grid, row.Runs.Select(run => run?.EscapedExpressed[row.Topic]))
        );
        return columns;
    }

    private static Measure? MeanShare(Grid grid, IEnumerable<double?> shares) =>
        Means.Of(shares, grid.Scenario.Units).Interval()?.CutTo(0, 1);

    private static IEnumerable<GroupRow> RowsOf(RunStore store, CancellationToken cancellation)
    {
        foreach (var cell in store.Grid.AllCells)
        {
            for (var arm = 0; arm < store.Grid.Arms; arm++)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var row in RowsOf(store, cell, arm))
                {
                    yield return row;
                }
            }
        }
    }

    private static IEnumerable<GroupRow> RowsOf(RunStore store, int cell, int arm)
    {
        var values = store.Grid.PlainValuesOf(cell);
        var summaries = store.Runs(cell, arm).Select(run => run?.Groups).ToList();
        foreach (var (group, first) in (summaries.Find(groups => groups is not null) ?? []).Index())
        {
            var runs = summaries.ConvertAll(groups => groups?[group]);
            for (var topic = 0; topic < first.Escaped.Count; topic++)
            {
                yield return new GroupRow(cell, arm, values, topic, first, runs);
            }
        }
    }

    /// <summary>It has an entry in Runs for each replicate, which is null if the run is missing.</summary>
    public sealed record GroupRow(
        int Cell,
        int Arm,
        object[] SweptValues,
        int Topic,
        GroupSummary First,
        List<GroupSummary?> Runs
    );
}
