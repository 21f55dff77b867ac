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

    /// <summary>The interval within the values that can be had. One that is unbounded stays so.</summary>
    internal Measure CutTo(double least, double greatest) =>
        IsUnbounded ? this : new(Value, Math.Max(Low, least), Math.Min(High, greatest));

    internal Measure Times(double factor) =>
        factor >= 0
            ? new(Value * factor, Low * factor, High * factor)
            : new(Value * factor, High * factor, Low * factor);
}
