using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>
/// Writes series.parquet, with a row a run, time and topic, and series.csv, with their means over replicates.
/// </summary>
internal static class SeriesTables
{
    public static void Write(RunStore store, OutputFolder folder, CancellationToken cancellation)
    {
        SampleColumns(store.Grid).WriteParquet(folder, OutputFiles.SeriesParquet, SampleRows(store, cancellation));
        MeanColumns(store.Grid).WriteCsv(folder, OutputFiles.Series, MeanRows(store, cancellation));
    }

    /// <summary>The cells must have equally many samples; the times are those of the first.</summary>
    public static SeriesPool SeriesPoolOf(
        this RunStore store,
        IReadOnlyList<int> cells,
        int arm,
        CancellationToken cancellation,
        bool keepsTopics = true
    )
    {
        var sampling = store.SeriesSamplingOf(cells[0]);
        var topics = cells.Count == 1 ? sampling.Shape.Topics : store.Grid.MostTopics;
        var times = Enumerable.Range(0, (int)sampling.Count).Select(sample => sampling.TimeOf(sample));
        var pool = new SeriesPool([.. times], keepsTopics ? topics : 0, store.Scenario.Units);
        foreach (var replicate in Enumerable.Range(1, store.Scenario.Replicates))
        {
            var runs = cells.Select(cell => store.FindOrRepeatSeries(new RunPlace(cell, arm, replicate), cancellation));
            pool.Add(SamplesOf(runs.OfType<RunSeries>(), pool));
        }

        return pool;
    }

    /// <summary>Tells the pool on the way what was in force, so that only one run is held at a time.</summary>
    private static IEnumerable<List<IReadOnlyList<TopicSummary>>> SamplesOf(
        IEnumerable<RunSeries> runs,
        SeriesPool pool
    )
    {
        foreach (var series in runs)
        {
            for (var sample = 0; sample < series.Length; sample++)
            {
                pool.AddInForce(sample, series.IsInForce(sample));
            }

            yield return series.Samples;
        }
    }

    public static ColumnSet<SampleRow> SampleColumns(Grid grid)
    {
        var columns = new ColumnSet<SampleRow>();
        columns.Add("run", typeof(long), row => row.Run);
        columns.Add("cell", typeof(int), row => row.Place.Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Place.Arm].Name);
        columns.Add("replicate", typeof(int), row => row.Place.Replicate);
        columns.AddSweptKeys(grid, row => row.SweptValues);
        columns.Add("time", typeof(long), row => row.Time);
        columns.Add("topic", typeof(int), row => row.Topic + 1);
        columns.Add("outcome", typeof(string), row => Words.Of(row.Summary.Outcome));
        foreach (var measure in MeasureTable.OfTopic)
        {
            columns.Add(measure.Name, typeof(double), row => row.Summary.ValueOf(measure));
        }

        columns.AddFlag("in_force", row => row.IsInForce);
        columns.AddBlock(grid, row => row.Place.Replicate);
        return columns;
    }

    private static IEnumerable<SampleRow> SampleRows(RunStore store, CancellationToken cancellation)
    {
        for (var run = 1L; run <= store.Grid.Runs; run++)
        {
            var place = store.Grid.Locate(run);
            if (store.FindOrRepeatSeries(place, cancellation) is not { } series)
            {
                continue;
            }

            var values = store.Grid.PlainValuesOf(place.Cell);
            foreach (var (sample, summaries) in series.Samples.Index())
            {
                var isInForce = series.IsInForce(sample);
                foreach (var (topic, summary) in summaries.Index())
                {
                    yield return new SampleRow(run, place, values, series.TimeOf(sample), topic, summary, isInForce);
                }
            }
        }
    }

    public static ColumnSet<MeanRow> MeanColumns(Grid grid)
    {
        var columns = new ColumnSet<MeanRow>();
        columns.Add("cell", typeof(int), row => row.Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Arm].Name);
        columns.AddSweptKeys(grid, row => row.SweptValues);
        columns.Add("time", typeof(long), row => row.Pool.Times[row.Sample]);
        columns.Add("topic", typeof(int), row => row.Topic + 1);
        columns.Add("runs", typeof(int), row => row.Pool.Replicates);
        columns.AddInterval("runaway", row => row.Pool.Runaway(row.Sample, row.Topic));
        foreach (var measure in MeasureTable.OfTopic)
        {
            columns.AddInterval(measure.Name, row => row.Pool.Mean(measure, row.Sample, row.Topic));
        }

        columns.AddRounded("in_force", row => row.Pool.InForce(row.Sample));
        return columns;
    }

    private static IEnumerable<MeanRow> MeanRows(RunStore store, CancellationToken cancellation)
    {
        foreach (var cell in store.Grid.AllCells)
        {
            var values = store.Grid.PlainValuesOf(cell);
            for (var arm = 0; arm < store.Grid.Arms; arm++)
            {
                var pool = store.SeriesPoolOf([cell], arm, cancellation);
                for (var sample = 0; sample < pool.Times.Count; sample++)
                {
                    for (var topic = 0; topic < pool.Topics; topic++)
                    {
                        yield return new MeanRow(cell, arm, values, pool, sample, topic);
                    }
                }
            }
        }
    }

    public sealed record SampleRow(
        long Run,
        RunPlace Place,
        object[] SweptValues,
        long Time,
        int Topic,
        TopicSummary Summary,
        bool? IsInForce
    );

    public sealed record MeanRow(int Cell, int Arm, object[] SweptValues, SeriesPool Pool, int Sample, int Topic);
}
