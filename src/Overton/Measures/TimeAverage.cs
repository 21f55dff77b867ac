namespace Overton.Measures;

/// <summary>The mean over time of a value that changes in steps, and is 0 at first.</summary>
internal readonly record struct TimeAverage(double Value, long Since, double SumBefore)
{
    /// <summary>Only a real change adds to the sum, so its bits do not depend on how often this is called.</summary>
    public TimeAverage ChangedTo(double value, long time) => value == Value ? this : new(value, time, SumAt(time));

    public double At(long time) => SumAt(time) / Math.Max(1, time);

    private double SumAt(long time) => SumBefore + (Value * (time - Since));
}
