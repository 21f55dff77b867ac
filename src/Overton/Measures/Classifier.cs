namespace Overton.Measures;

/// <summary>Judges a population by the rules under "Outcome" in docs/model.md.</summary>
internal static class Classifier
{
    public static Outcome Judge(IReadOnlyList<TopicSummary> topics) => topics.Max(topic => topic.Outcome);

    public static Outcome Judge(TopicState topic)
    {
        var model = topic.Model;
        var among = model.RunawayAmong == RunawayAmong.All ? topic.Attitudes : topic.CountActive();
        if (topic.CountEscapedAndActive() > MostWithin(model.RunawayShare, among))
        {
            return Outcome.Runaway;
        }

        return SplitRatio(topic.MainAttitudes) < model.SplitRatio ? Outcome.Constrained : Outcome.Consensus;
    }

    /// <summary>
    /// The largest count that is not more than the share. Decimal, since 0.29 × 100 is below 29 in binary.
    /// </summary>
    public static int MostWithin(double share, int total) => (int)((decimal)share * total);

    /// <summary>The wider side's spread as a part of the whole spread; infinite if there are no two sides.</summary>
    public static double SplitRatio(ReadOnlySpan<double> sorted)
    {
        var mean = Mean(sorted);
        var lower = 0;
        while (lower < sorted.Length && sorted[lower] < mean)
        {
            lower++;
        }

        var spread = Spread(sorted);
        if (spread == 0 || lower == 0 || lower == sorted.Length)
        {
            return double.PositiveInfinity;
        }

        return Math.Max(Spread(sorted[..lower]), Spread(sorted[lower..])) / spread;
    }

    /// <summary>The same for values in any order. It moves the lower side to the front, which is faster than a sort.</summary>
    public static double SplitRatioOfUnsorted(Span<double> values)
    {
        var mean = Mean(values);
        var lower = 0;
        for (var index = 0; index < values.Length; index++)
        {
            var value = values[index];
            values[index] = values[lower];
            values[lower] = value;
            lower += value < mean ? 1 : 0;
        }

        return SplitRatio(values);
    }

    /// <summary>The mean absolute deviation.</summary>
    public static double Spread(ReadOnlySpan<double> values)
    {
        var mean = Mean(values);
        var deviation = 0.0;
        foreach (var value in values)
        {
            deviation += Math.Abs(value - mean);
        }

        return deviation / values.Length;
    }

    public static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }
}
