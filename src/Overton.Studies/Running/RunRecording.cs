using Overton.Measures;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>What is being kept of one run over time. Either part may be missing.</summary>
internal sealed class RunRecording(RunSeries? series, Trajectory? trajectory)
{
    private int _trajectorySamples;

    public RunSeries? Series => series;

    public Trajectory? Trajectory => trajectory;

    /// <summary>For each topic, the posts up to the series' previous sample; null before the first.</summary>
    public PostCount[]? PostsBefore { get; private set; }

    public long NextTime => Math.Min(series?.NextTime ?? long.MaxValue, NextTimeOfTrajectory);

    private long NextTimeOfTrajectory =>
        _trajectorySamples < trajectory?.Samples ? trajectory.TimeOf(_trajectorySamples) : long.MaxValue;

    /// <summary>Takes whichever samples are due. The summaries are those since <see cref="PostsBefore"/>.</summary>
    public void Sample(Population population, Lazy<TopicSummary[]> summaries, Lazy<TopicSummary[][]> ofGroups)
    {
        if (series?.NextTime == population.Time)
        {
            series.Samples.Add(summaries.Value);
            if (ofGroups.Value.Length > 0)
            {
                series.GroupSamples.Add(ofGroups.Value);
            }

            PostsBefore = population.Posts;
        }

        if (NextTimeOfTrajectory == population.Time)
        {
            trajectory!.Record(_trajectorySamples, population);
            _trajectorySamples++;
        }
    }
}
