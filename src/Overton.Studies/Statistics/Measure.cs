namespace Overton.Studies;

/// <summary>A measured value with its 95% interval.</summary>
/// <param name="Value">The value.</param>
/// <param name="Low">The interval's lower end.</param>
/// <param name="High">The interval's upper end.</param>
public readonly record struct Measure(double Value, double Low, double High)
{
    /// <summary>Too few independent values were seen to say how far it may be off.</summary>
    internal bool IsUnbounded => double.IsNegativeInfinity(Low) && double.IsPositiveInfinity(High);

    internal bool Contains(double value) => Low <= value && value <= High;

    internal Measure Times(double factor) =>
        factor >= 0
            ? new(Value * factor, Low * factor, High * factor)
            : new(Value * factor, High * factor, Low * factor);
}
