using Overton.Measures;

namespace Overton.Studies.Scenarios;

/// <summary>Something that a search minimises, or a limit that it must keep.</summary>
/// <param name="Quantity">What is measured.</param>
/// <param name="Limit">The most that its mean may be, or the least; null for a thing to minimise.</param>
/// <param name="IsFloor">The limit is the least that it may be.</param>
internal sealed record SearchGoal(Quantity Quantity, double? Limit = null, bool IsFloor = false)
{
    /// <summary>How far a value is on the wrong side of the limit; 0 or less if it keeps it.</summary>
    public double Excess(double value) => IsFloor ? Limit!.Value - value : value - Limit!.Value;

    public double WorstEnd(Measure measure) => IsFloor ? measure.Low : measure.High;

    public double BestEnd(Measure measure) => IsFloor ? measure.High : measure.Low;
}
