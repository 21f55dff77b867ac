namespace Overton.Measures;

/// <summary>
/// What each person's memories of others show on each topic. Reading them takes long, so it is done only if someone
/// asks. The arrays run over people, then topics.
/// </summary>
/// <param name="topics">How many there are.</param>
/// <param name="feltGaps">NaN for someone who lacks an in-group or an out-group there.</param>
/// <param name="seen">The posts remembered, and those of them outside the model's own window.</param>
internal sealed class MemoryReadings(int topics, Lazy<double[]?> feltGaps, Lazy<PostCount[]?> seen)
{
    /// <summary>The same, read now, while the memories are still those of this moment.</summary>
    public MemoryReadings Kept() => new(topics, new(feltGaps.Value), new(seen.Value));

    /// <summary>Over those who have both groups; null if nobody has.</summary>
    public double? MeanFeltGap(int[] people, int topic)
    {
        var sum = 0.0;
        var count = 0;
        foreach (var person in people)
        {
            if (feltGaps.Value?[(person * topics) + topic] is { } gap && !double.IsNaN(gap))
            {
                sum += gap;
                count++;
            }
        }

        return count == 0 ? null : sum / count;
    }

    public PostCount SeenBy(int[] people, int topic)
    {
        var total = default(PostCount);
        foreach (var person in people)
        {
            var (made, outside) = seen.Value?[(person * topics) + topic] ?? default;
            total = new PostCount(total.Made + made, total.Outside + outside);
        }

        return total;
    }
}
