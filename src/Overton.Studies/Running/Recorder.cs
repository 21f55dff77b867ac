using Overton.Engine;
using Overton.Measures;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>Runs a batch, and stops where its lanes' series and trajectories take their samples.</summary>
internal sealed class Recorder
{
    /// <summary>For each lane, the posts up to its previous sample.</summary>
    private readonly PostCount[][] _postsBefore;

    /// <param name="batch">At its start.</param>
    /// <param name="lanes">The number of its lanes that hold a run.</param>
    /// <param name="seriesInterval">Null for no series.</param>
    public Recorder(Batch batch, int lanes, ModelTime? seriesInterval)
    {
        Batch = batch;
        var interval = seriesInterval?.ToPosts(batch.Shape.Agents);
        Series = interval is null
            ? []
            : [.. Enumerable.Range(0, lanes).Select(_ => new RunSeries(batch.Shape, interval.Value))];
        _postsBefore = [.. Series.Select(_ => new PostCount[batch.Shape.Topics])];
    }

    private Recorder(Recorder original)
    {
        Batch = original.Batch.Fork();
        Series = [.. original.Series.Select(series => series.Copy())];
        _postsBefore = [.. original._postsBefore];
    }

    public Batch Batch { get; }

    /// <summary>One for each lane, or none.</summary>
    public IReadOnlyList<RunSeries> Series { get; }

    public Recorder Fork() => new(this);

    /// <summary>
    /// A sample that is due at this very time is left for later, since a fork may start something then.
    /// </summary>
    public void AdvanceTo(long time, Action<long> advanced, CancellationToken cancellation)
    {
        while (Series is [{ NextTime: { } due }, ..] && due < time)
        {
            Batch.AdvanceTo(due, advanced, cancellation);
            for (var lane = 0; lane < Series.Count; lane++)
            {
                var population = Batch.Observe(lane);
                Series[lane].Samples.Add(population.TopicsSince(_postsBefore[lane]));
                _postsBefore[lane] = population.Posts;
            }
        }

        Batch.AdvanceTo(time, advanced, cancellation);
    }

    /// <summary>Runs to the end, and fills the trajectories of the lanes that have one.</summary>
    public void Finish(IReadOnlyList<Trajectory?> trajectories, Action<long> advanced, CancellationToken cancellation)
    {
        // The lanes of a batch have one shape, and so the same times.
        var schedule = trajectories.FirstOrDefault(lane => lane is not null);
        for (var sample = 0; sample < schedule?.Samples; sample++)
        {
            AdvanceTo(schedule.TimeOf(sample), advanced, cancellation);
            for (var lane = 0; lane < trajectories.Count; lane++)
            {
                trajectories[lane]?.Record(sample, Batch.Observe(lane));
            }
        }

        AdvanceTo(long.MaxValue, advanced, cancellation);
        foreach (var (lane, trajectory) in trajectories.Index())
        {
            trajectory?.Periods = Batch.CourseOf(lane).Periods;
        }

        foreach (var (lane, series) in Series.Index())
        {
            series.Periods = Batch.CourseOf(lane).Periods;
        }
    }
}
