using Overton.Model;

namespace Overton.Studies.Layout;

/// <summary>One run's measures at the start, at equal intervals, and at the end.</summary>
internal sealed class RunSeries(Shape shape, long interval)
{
    public long Interval => interval;

    public int Length { get; } = (int)shape.SamplesAt(interval);

    /// <summary>For each sample so far, the measures of each topic.</summary>
    public List<IReadOnlyList<TopicSummary>> Samples { get; private init; } = [];

    /// <summary>The time of the sample that comes next; null once all are there.</summary>
    public long? NextTime => Samples.Count < Length ? TimeOf(Samples.Count) : null;

    public long TimeOf(int sample) => Math.Min(sample * interval, shape.Duration);

    public RunSeries Copy() => new(shape, interval) { Samples = [.. Samples] };
}
