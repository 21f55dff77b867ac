using Overton.Studies;

namespace Overton.Paper.Claims;

/// <summary>Intervals that rest on how much a number varies between replicates.</summary>
internal static class Spread
{
    private const double RoundingError = 1e-12;

    /// <summary>
    /// Replicates that all agree show no more of how far another could lie than a single one does, so the interval then
    /// has no bounds, as it has for a half-width of NaN.
    /// </summary>
    public static Measure Around(double value, double halfWidth) =>
        halfWidth > RoundingError * Math.Abs(value)
            ? new Measure(value, value - halfWidth, value + halfWidth)
            : new Measure(value, double.NegativeInfinity, double.PositiveInfinity);
}
