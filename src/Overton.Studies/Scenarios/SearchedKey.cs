namespace Overton.Studies.Scenarios;

/// <summary>A key that a search varies, over a range or among listed values.</summary>
/// <param name="Key">A key of the searched arm.</param>
/// <param name="Range">Null if the values are listed.</param>
/// <param name="Choices">Empty if there is a range.</param>
internal sealed record SearchedKey(ArmKey Key, Extent? Range, IReadOnlyList<object> Choices)
{
    /// <summary>Values are rounded so that they are easy to type, but a range keeps at least this many.</summary>
    private const int LeastSteps = 100;

    public IReadOnlyList<object> Extremes => Range is null ? Choices : [ValueAt(0), ValueAt(1)];

    /// <summary>The value at a place from 0 to 1. Listed values and whole numbers get equal slices.</summary>
    public object ValueAt(double place)
    {
        if (Range is null)
        {
            return Choices[Math.Min((int)(place * Choices.Count), Choices.Count - 1)];
        }

        var length = Range.Greatest - Range.Least;
        if (Range.Whole && !Range.Log && length < LeastSteps)
        {
            return Range.Value(Range.Least + Math.Min(Math.Floor((decimal)place * (length + 1)), length));
        }

        var amount = Range.At((decimal)place, 1);
        if (place is 0 or 1)
        {
            return Range.Value(amount);
        }

        var step = PowerOfTenUpTo((Range.Log ? Math.Min(amount, length) : length) / LeastSteps);
        var rounded = Range.Whole && step < 1 ? amount : Math.Round(amount / step) * step;
        return Range.Value(Math.Clamp(rounded, Range.Least, Range.Greatest));
    }

    private static decimal PowerOfTenUpTo(decimal most)
    {
        const decimal Smallest = 1e-20m;
        var power = 1e15m;
        while (power > most && power > Smallest)
        {
            power /= 10;
        }

        return power;
    }
}
