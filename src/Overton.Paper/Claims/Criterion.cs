using Overton.Studies;

namespace Overton.Paper.Claims;

internal enum Verdict
{
    Reproduced,
    SameDirection,
    NotReproduced,
    TooFewRunsToTell,
}

/// <summary>What a claim says about one measure: the values that bear it out, and a value that would go against it.</summary>
/// <param name="Low">The least value that bears it out.</param>
/// <param name="High">The greatest.</param>
/// <param name="Against">The value of no effect; or, for a claim that there is none, a clear effect.</param>
/// <param name="HasDirection">False for a claim of no effect, which a smaller or larger effect does not half meet.</param>
internal sealed record Criterion(double Low, double High, double Against, bool HasDirection = true)
{
    public const string Rule =
        "Each claim has a band of values that bear it out, and a value against it: no effect, or for a claim of no effect a clear one. "
        + "Reproduced: our value is in the band, and our 95% interval leaves out the value against. "
        + "Same direction: the interval leaves out the value against, on the paper's side, but our value is outside the band. "
        + "Not reproduced: otherwise, if the whole interval misses the band. Too few runs to tell: all else. "
        + "A single number in the paper has a band of a quarter of itself each way, and for a share at least 10 points.";

    /// <summary>In more than half of the runs.</summary>
    public static Criterion Most { get; } = new(0.5, 1, 0.5);

    public static Criterion LessThanHalf { get; } = new(0, 0.5, 0.5);

    /// <summary>A share goes up by at least 5 points.</summary>
    public static Criterion Rises { get; } = new(0.05, 1, 0);

    public static Criterion Falls { get; } = new(-1, -0.05, 0);

    /// <summary>A share, or the size of a difference, is at most 10%.</summary>
    public static Criterion Hardly { get; } = new(0, 0.1, 0.5, HasDirection: false);

    public static Criterion Always { get; } = Share(1);

    public static Criterion Positive { get; } = new(0, double.PositiveInfinity, 0);

    public static Criterion Share(double value) =>
        new(value - Math.Max(0.1, value == 1 ? 0 : value / 4), value == 1 ? 1 : value + Math.Max(0.1, value / 4), 0);

    public static Criterion About(double value, double against) => new(0.75 * value, 1.25 * value, against);

    public Verdict Judge(Measure? measure)
    {
        if (measure is not var (value, low, high))
        {
            return Verdict.TooFewRunsToTell;
        }

        var onPapersSide = Against <= Low ? low > Against : high < Against;
        return onPapersSide && value >= Low && value <= High ? Verdict.Reproduced
            : onPapersSide && HasDirection ? Verdict.SameDirection
            : high < Low || low > High ? Verdict.NotReproduced
            : Verdict.TooFewRunsToTell;
    }
}
