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
/// Writes series.parquet, with a row a run, time and topic, and series.csv, with their means over replicates; and the
/// same two for groups.
/// </summary>
internal static class SeriesTables
{
    private static readonly List<TopicMeasure> Older = [.. MeasureTable.OfTopic.Where(measure => measure.Release < 3)];

    /// <summary>Their columns come last, so that no older one moves.</summary>
    private static readonly List<TopicMeasure> Newer = [.. MeasureTable.OfTopic.Except(Older)];

    public static void Write(RunStore store, OutputFolder folder, CancellationToken cancellation)
    {
        var grid = store.Grid;
        int?[] everyone = [null];
        SampleColumns(grid).WriteParquet(folder, OutputFiles.SeriesParquet, SampleRows(store, everyone, cancellation));
        MeanColumns(grid).WriteCsv(folder, OutputFiles.Series, MeanRows(store, everyone, cancellation));
        int?[] groups = [.. Enumerable.Range(0, grid.Scenario.Model.GroupNames.Count)];
        if (groups.Length > 0)
        {
            var samples = SampleRows(store, groups, cancellation);
            SampleColumns(grid, byGroup: true).WriteParquet(folder, OutputFiles.GroupSeriesParquet, samples);
            var means = MeanRows(store, groups, cancellation);
            MeanColumns(grid, byGroup: true).WriteCsv(folder, OutputFiles.GroupSeries, means);
        }
    }

    /// <summary>The cells must have equally many samples; the times are those of the first.</summary>
    public static SeriesPool SeriesPoolOf(
        this RunStore store,
        IReadOnlyList<int> cells,
        int arm,
        CancellationToken cancellation,
        bool keepsTopics = true,
        int? group = null
    )
    {
        var sampling = store.SeriesSamplingOf(cells[0]);
        var topics = cells.Count == 1 ? sampling.Shape.Topics : store.Grid.MostTopics;
        var times = Enumerable.Range(0, (int)sampling.Count).Select(sample => sampling.TimeOf(sample));
        var pool = new SeriesPool([.. times], keepsTopics ? topics : 0, store.Scenario.Units);
        foreach (var replicate in Enumerable.Range(1, store.Scenario.Replicates))
        {
            var runs = cells.Select(cell =>
                store.FindOrRepeatSeries(new RunPlace(cell, arm, replicate), cancellation, group)
            );
            pool.Add(SamplesOf(runs.OfType<RunSeries>().Where(series => series.Samples.Count > 0), pool));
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

    public static ColumnSet<SampleRow> SampleColumns(Grid grid, bool byGroup = false)
    {
        var columns = new ColumnSet<SampleRow>();
        columns.Add("run", typeof(long), row => row.Run);
        columns.Add("cell", typeof(int), row => row.Place.Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Place.Arm].Name);
        columns.Add("replicate", typeof(int), row => row.Place.Replicate);
        columns.AddSweptKeys(grid, row => row.SweptValues);
        if (byGroup)
        {
            columns.Add("group", typeof(string), row => grid.Scenario.Model.GroupNames[row.Group!.Value]);
        }

        columns.Add("time", typeof(long), row => row.Time);
        columns.Add("topic", typeof(int), row => row.Topic + 1);
        columns.Add("outcome", typeof(string), row => Words.Of(row.Summary.Outcome));
        Older.ForEach(AddMeasure);
        columns.AddFlag("in_force", row => row.IsInForce);
        columns.AddBlock(grid, row => row.Place.Replicate);
        Newer.ForEach(AddMeasure);
        return columns;

        void AddMeasure(TopicMeasure measure) =>
            columns.Add(measure.Name, typeof(double), row => row.Summary.ValueOf(measure));
    }

    private static IEnumerable<SampleRow> SampleRows(RunStore store, int?[] groups, CancellationToken cancellation)
    {
        for (var run = 1L; run <= store.Grid.Runs; run++)
        {
            var place = store.Grid.Locate(run);
            var values = store.Grid.PlainValuesOf(place.Cell);
            foreach (var group in groups)
            {
                var series = store.FindOrRepeatSeries(place, cancellation, group);
                for (var sample = 0; sample < series?.Samples.Count; sample++)
                {
                    var time = series.TimeOf(sample);
                    var isInForce = series.IsInForce(sample);
                    foreach (var (topic, summary) in series.Samples[sample].Index())
                    {
                        yield return new SampleRow(run, place, values, group, time, topic, summary, isInForce);
                    }
                }
            }
        }
    }

    public static ColumnSet<MeanRow> MeanColumns(Grid grid, bool byGroup = false)
    {
        var columns = new ColumnSet<MeanRow>();
        columns.Add("cell", typeof(int), row => row.Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[row.Arm].Name);
        columns.AddSweptKeys(grid, row => row.SweptValues);
        if (byGroup)
        {
            columns.Add("group", typeof(string), row => grid.Scenario.Model.GroupNames[row.Group!.Value]);
        }

        columns.Add("time", typeof(long), row => row.Pool.Times[row.Sample]);
        columns.Add("topic", typeof(int), row => row.Topic + 1);
        columns.Add("runs", typeof(int), row => row.Pool.Replicates);
        columns.AddInterval("runaway", row => row.Pool.Runaway(row.Sample, row.Topic));
        Older.ForEach(AddMeasure);
        columns.AddRounded("in_force", row => row.Pool.InForce(row.Sample));
        Newer.ForEach(AddMeasure);
        return columns;

        void AddMeasure(TopicMeasure measure) =>
            columns.AddInterval(measure.Name, row => row.Pool.Mean(measure, row.Sample, row.Topic));
    }

    private static IEnumerable<MeanRow> MeanRows(RunStore store, int?[] groups, CancellationToken cancellation)
    {
        foreach (var cell in store.Grid.AllCells)
        {
            for (var arm = 0; arm < store.Grid.Arms; arm++)
            {
                foreach (var row in groups.SelectMany(group => RowsOf(cell, arm, group)))
                {
                    yield return row;
                }
            }
        }

        IEnumerable<MeanRow> RowsOf(int cell, int arm, int? group)
        {
            var values = store.Grid.PlainValuesOf(cell);
            var pool = store.SeriesPoolOf([cell], arm, cancellation, group: group);
            var samples = group is not null && pool.Replicates == 0 ? 0 : pool.Times.Count;
            for (var sample = 0; sample < samples; sample++)
            {
                for (var topic = 0; topic < pool.Topics; topic++)
                {
                    yield return new MeanRow(cell, arm, values, group, pool, sample, topic);
                }
            }
        }
    }

    public sealed record SampleRow(
        long Run,
        RunPlace Place,
        object[] SweptValues,
        int? Group,
        long Time,
        int Topic,
        TopicSummary Summary,
        bool? IsInForce
    );

    public sealed record MeanRow(
        int Cell,
        int Arm,
        object[] SweptValues,
        int? Group,
        SeriesPool Pool,
        int Sample,
        int Topic
    );
}
