using Overton.Model;

namespace Overton.Studies.Running;

/// <summary>Conditions that run in one batch, and whether they may disagree on topics.</summary>
internal sealed record Pack(Shape Shape, int[] Conditions, bool Mixed)
{
    // Fitted to timings of sixteen lanes, in nanoseconds.
    private const double PerPost = 70;
    private const double PerMemoryOfOthers = 3.4;
    private const double PerOwnMemory = 1.5;
    private const double PerFirstMemory = 25;
    private const double MaskingFactor = 1.55;

    /// <summary>In nanoseconds on the machine of docs/performance.md; elsewhere only the ratios hold.</summary>
    public double Cost => CostOf(Shape, Conditions.Length, Mixed);

    public static double CostOf(Shape shape, int lanes, bool mixed)
    {
        var pairsOfIdentities = (shape.Identities + 1) / 2;
        var perPair = (PerMemoryOfOthers * shape.OtherMemory) + (PerOwnMemory * shape.SelfMemory);
        var posting = (PerPost + (pairsOfIdentities * perPair)) * shape.Duration;
        var setUp = PerFirstMemory * shape.Agents * (shape.OtherMemory + shape.SelfMemory);
        return (setUp + posting) * WidthFactor(lanes) * (mixed ? MaskingFactor : 1);
    }

    private static double WidthFactor(int lanes) =>
        lanes switch
        {
            <= 4 => 0.55,
            <= 8 => 0.68,
            _ => 1,
        };
}
