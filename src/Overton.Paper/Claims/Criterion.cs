using Overton.Studies;

namespace Overton.Paper.Claims;

/// <summary>What a claim says about one measure: the values that bear it out, and a value against it.</summary>
/// <param name="Low">The least value that bears it out.</param>
/// <param name="High">The greatest.</param>
/// <param name="Against">
/// The value of no effect; or, for a claim that there is none, a clear effect.
/// Null for a place, such as a median or a threshold, which has no opposite.
/// </param>
/// <param name="Unit">Of these values, and so of the measure.</param>
/// <param name="HasDirection">False for a claim of no effect, which no other effect half meets.</param>
internal sealed record Criterion(
    double Low,
    double High,
    double? Against,
    Unit Unit = Unit.Share,
    bool HasDirection = true
)
{
    public const string Rule =
        "Each claim has a band of values that bear it out, and most have a value against it: no effect, "
        + "or for a claim of no effect a clear one. "
        + "Reproduced: our value is in the band, and our 95% interval leaves out the value against. "
        + "Same direction: the interval leaves out the value against, on the paper's side, "
        + "but our value is outside the band. "
        + "Not reproduced: otherwise, if the whole interval misses the band. Too few runs to tell: all else. "
        + "A median, a threshold or a ratio has no value against it and no direction: "
        + "it is reproduced only if the whole interval is in the band. "
        + "Cannot be tested: the paper's text does not give the method, or disagrees with itself. "
        + "A single number in the paper has a band of a quarter of itself each way, "
        + "and for a share at least 10 points.";

    /// <summary>How far a band reaches each way from a number in the paper, as a part of that number.</summary>
    private const double Tolerance = 0.25;

    private const double LeastShareTolerance = 0.1;

    /// <summary>In more than half of the runs.</summary>
    public static Criterion Most { get; } = new(0.5, 1, 0.5);

    /// <summary>For something that the paper shows to be possible: only its never happening goes against it.</summary>
    public static Criterion CanHappen { get; } = Most with { Against = 0 };

    /// <summary>A share goes up by at least 5 points.</summary>
    public static Criterion Rises { get; } = new(0.05, 1, 0, Unit.Points);

    public static Criterion Falls { get; } = new(-1, -0.05, 0, Unit.Points);

    /// <summary>A share, or the size of a difference, is at most 10%.</summary>
    public static Criterion Hardly { get; } = AtMost(0.1, against: 0.5);

    /// <summary>In at most 1% of the runs.</summary>
    public static Criterion Never { get; } = AtMost(0.01, against: 0.5);

    /// <summary>More than hardly ever.</summary>
    public static Criterion Often { get; } = new(0.1, 1, 0);

    public static Criterion Always { get; } = new(1 - LeastShareTolerance, 1, 0);

    public static Criterion HighlyEffective { get; } = new(0.8, 1, 0);

    public static Criterion Positive { get; } = new(0, double.PositiveInfinity, 0, Unit.Number);

    public static Criterion Share(double value)
    {
        var reach = Math.Max(LeastShareTolerance, Tolerance * value);
        return new Criterion(value - reach, value + reach, Against: 0);
    }

    public static Criterion About(double value) =>
        new((1 - Tolerance) * value, (1 + Tolerance) * value, Against: null, Unit.Number);

    /// <summary>A claim that a measure is about 0.</summary>
    public static Criterion AtMost(double high, double against, Unit unit = Unit.Share) =>
        new(0, high, against, unit, HasDirection: false);

    public Reading AppliedTo(Measure? measure) => new(measure, Unit, this);

    public Verdict Judge(Measure? measure)
    {
        if (measure is not { } ours)
        {
            return Verdict.TooFewRunsToTell;
        }

        var missesBand = ours.High < Low || ours.Low > High;
        var otherwise = missesBand ? Verdict.NotReproduced : Verdict.TooFewRunsToTell;
        if (Against is not { } against)
        {
            return ours.Low >= Low && ours.High <= High ? Verdict.Reproduced : otherwise;
        }

        var onPapersSide = against <= Low ? ours.Low > against : ours.High < against;
        var inBand = ours.Value >= Low && ours.Value <= High;
        if (onPapersSide && inBand)
        {
            return Verdict.Reproduced;
        }

        return onPapersSide && HasDirection ? Verdict.SameDirection : otherwise;
    }
}
