using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>One row of runs.csv, before it is put into columns.</summary>
/// <param name="Cell">From 0.</param>
/// <param name="Arm">From 0.</param>
/// <param name="Replicate">From 1.</param>
/// <param name="SweptValues">The cell's, as tables give them.</param>
/// <param name="Result">How it ended.</param>
internal sealed record RunRow(int Cell, int Arm, int Replicate, object[] SweptValues, RunResult Result);

/// <summary>The columns and rows of runs.csv and runs.parquet.</summary>
internal static class RunsTable
{
    /// <summary>
    /// These came first, topic by topic. Scripts may count on their places, so every later column follows them.
    /// </summary>
    private static readonly string[] FirstOfRun = ["onset", "intervened_at"];
    private static readonly string[] FirstOfTopic = ["spread", "latent", "latent_outside"];
    private static readonly string[] SecondOfTopic = ["largest_cluster"];

    public static ColumnSet<RunRow> ColumnsOf(Grid grid)
    {
        var columns = new ColumnSet<RunRow>();
        columns.Add("run", typeof(long), row => grid.RunNumber(row.Cell, row.Arm, row.Replicate));
        columns.Add("cell", typeof(int), row => row.Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Arm].Name);
        columns.Add("replicate", typeof(int), row => row.Replicate);
        columns.AddSweptKeys(grid, row => row.SweptValues);

        columns.Add("outcome", typeof(string), row => Words.Of(row.Result.Outcome));
        AddOfRun(columns, FirstOfRun.Select(MeasureTable.Run));
        AddOfTopics(columns, grid, FirstOfTopic.Select(MeasureTable.Topic));
        AddOfTopics(columns, grid, SecondOfTopic.Select(MeasureTable.Topic));

        AddLater(columns, grid, release: 2);
        GroupTables.AddRunColumns(columns, grid);
        columns.AddBlock(grid, row => row.Replicate);
        AddLater(columns, grid, release: 3);
        if (grid.Scenario.MayRedefine)
        {
            columns.Add("untouched_outcome", typeof(string), row =>
                row.Result.HasEveryMeasure ? Words.Of(row.Result.Untouched.Outcome) : null
            );
        }

        return columns;
    }

    public static IEnumerable<RunRow> RowsOf(RunStore store, CancellationToken cancellation)
    {
        foreach (var cell in store.Grid.AllCells)
        {
            var values = store.Grid.PlainValuesOf(cell);
            for (var arm = 0; arm < store.Grid.Arms; arm++)
            {
                foreach (var (index, result) in store.Runs(cell, arm).Index())
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (result is not null)
                    {
                        yield return new RunRow(cell, arm, index + 1, values, result);
                    }
                }
            }
        }
    }

    public static Column ColumnOf(RunMeasure measure) =>
        measure.Kind switch
        {
            RunMeasureKind.Time => new(measure.Name, typeof(long)),
            RunMeasureKind.Flag => new(measure.Name, typeof(int)) { IsFlag = true },
            RunMeasureKind.CountedCost => new(measure.Name, typeof(int)),
            _ => new(measure.Name, typeof(double)),
        };

    private static void AddLater(ColumnSet<RunRow> columns, Grid grid, int release)
    {
        var ofRun = MeasureTable
            .OfRun.ExceptBy(FirstOfRun, measure => measure.Name)
            .Where(measure => measure.Release == release && (grid.MayPullLevers || !measure.NeedsLever));
        AddOfRun(columns, ofRun.Where(measure => grid.LiftsInterventions || !measure.NeedsLifting));
        var ofTopic = MeasureTable.OfTopic.ExceptBy([.. FirstOfTopic, .. SecondOfTopic], measure => measure.Name);
        AddOfTopics(columns, grid, ofTopic.Where(measure => measure.Release == release));
    }

    private static void AddOfRun(ColumnSet<RunRow> columns, IEnumerable<RunMeasure> measures)
    {
        foreach (var measure in measures)
        {
            var column = ColumnOf(measure);
            columns.Add(column, row => AsType(row.Result.ValueOf(measure), column.Type));
        }
    }

    private static void AddOfTopics(ColumnSet<RunRow> columns, Grid grid, IEnumerable<TopicMeasure> measures)
    {
        foreach (var topic in Enumerable.Range(0, grid.MostTopics))
        {
            foreach (var measure in measures)
            {
                columns.Add($"{measure.Name}_{topic + 1}", typeof(double), row =>
                    row.Result.Topics.ElementAtOrDefault(topic)?.ValueOf(measure)
                );
            }
        }
    }

    private static object? AsType(double? value, Type type) =>
        value is null ? null : Convert.ChangeType(value, type, System.Globalization.CultureInfo.InvariantCulture);
}
