namespace Overton.Studies.Statistics;

/// <summary>The mean of independent values that come one at a time, by Welford's method.</summary>
internal struct RunningMean
{
    private double _squares;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>The mean; null without values.</summary>
    public readonly double? Value => Count == 0 ? null : Mean;

    /// <summary>Student's interval; unbounded with one value, and null with none.</summary>
    public readonly Measure? Interval => IntervalAmong(1);

    public static RunningMean Of(IEnumerable<double> values)
    {
        var mean = default(RunningMean);
        foreach (var value in values)
        {
            mean.Add(value);
        }

        return mean;
    }

    /// <summary>Wide enough that this many such intervals hold together.</summary>
    public readonly Measure? IntervalAmong(int comparisons)
    {
        if (Count < 2)
        {
            return Count == 0 ? null : new Measure(Mean, double.NegativeInfinity, double.PositiveInfinity);
        }

        var halfWidth = Intervals.StudentFactor(Count, comparisons) * Math.Sqrt(_squares / (Count - 1) / Count);
        return new Measure(Mean, Mean - halfWidth, Mean + halfWidth);
    }

    /// <summary>
    /// Most runs may end alike while a rare one ends far away. Student's interval misses that when the sample has no
    /// such run, so each end is also worked out as if one more value had been at that extreme.
    /// </summary>
    public readonly Measure AllowingForRare(double least, double greatest, int comparisons = 1)
    {
        var plain = IntervalAmong(comparisons)!.Value;
        var lower = this;
        lower.Add(least);
        var higher = this;
        higher.Add(greatest);
        var low = Math.Min(plain.Low, lower.IntervalAmong(comparisons)!.Value.Low);
        var high = Math.Max(plain.High, higher.IntervalAmong(comparisons)!.Value.High);
        return new Measure(plain.Value, low, high);
    }

    /// <summary>A value that does not exist is not counted.</summary>
    public void Add(double? value)
    {
        if (value is not { } number)
        {
            return;
        }

        Count++;
        var step = number - Mean;
        Mean += step / Count;
        _squares += step * (number - Mean);
    }
}
