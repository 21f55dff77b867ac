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
