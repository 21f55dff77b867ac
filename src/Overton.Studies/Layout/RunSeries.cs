using Overton.Interventions;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Layout;

/// <summary>One run's measures at the start, at equal intervals, and at the end.</summary>
internal sealed class RunSeries(Sampling sampling)
{
    public Sampling Sampling => sampling;

    public int Length => (int)sampling.Count;

    /// <summary>For each sample so far, the measures of each topic.</summary>
    public List<IReadOnlyList<TopicSummary>> Samples { get; } = [];

    /// <summary>Of a run that was just computed, the same for each sample and group; none without members.</summary>
    public List<TopicSummary[][]> GroupSamples { get; } = [];

    /// <summary>One for each start, once the run is over; null for a policy's run stored without them.</summary>
    public IReadOnlyList<Period>? Periods { get; set; }

    /// <summary>The time of the sample that comes next; null once all are there.</summary>
    public long? NextTime => Samples.Count < Length ? TimeOf(Samples.Count) : null;

    /// <summary>The series of one group's members, which has no samples if there are none.</summary>
    public RunSeries Among(int group)
    {
        var series = new RunSeries(sampling) { Periods = Periods };
        series.Samples.AddRange(GroupSamples.Select(sample => sample[group]).Where(topics => topics.Length > 0));
        return series;
    }

    public long TimeOf(int sample) => sampling.TimeOf(sample);

    /// <summary>Whether anything was in force for the post after a sample, or for the run's last post.</summary>
    public bool? IsInForce(int sample)
    {
        var time = Math.Min(TimeOf(sample), sampling.Shape.Duration - 1);
        return Periods?.Any(period => period.Start <= time && time < period.End);
    }
}
