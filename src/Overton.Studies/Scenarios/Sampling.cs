using Overton.Model;

namespace Overton.Studies.Scenarios;

/// <summary>
/// When a run is sampled: at 0, at the post nearest to each multiple of an interval, and at the end. A month is seldom
/// a whole number of posts, so one that was rounded first would drift from the calendar.
/// </summary>
internal sealed class Sampling
{
    private readonly ModelTime _interval;

    public Sampling(ModelTime interval, Shape shape)
    {
        _interval = interval.ExactPosts(shape.Agents) < 1 ? ModelTime.Posts(1) : interval;
        Shape = shape;
        Interval = _interval.ExactPosts(shape.Agents);

        var beforeEnd = (long)(shape.Duration / Interval);
        while (TimeOf(beforeEnd) < shape.Duration)
        {
            beforeEnd++;
        }

        Count = beforeEnd + 1;
    }

    public Shape Shape { get; }

    /// <summary>In posts, with any fraction.</summary>
    public decimal Interval { get; }

    public long Count { get; }

    public long TimeOf(long sample) => Math.Min(_interval.MultipleInPosts(sample, Shape.Agents), Shape.Duration);
}
