using Overton.Engine;
using Overton.Model;

namespace Overton.Packing;

/// <summary>
/// What batches cost, in nanoseconds on the Zen 5 of docs/performance.md. Elsewhere only ratios hold.
/// </summary>
internal static class BatchCost
{
    // Fitted to timings of sixteen lanes.
    private const double PerPost = 70;
    private const double PerMemoryOfOthers = 3.4;
    private const double PerOwnMemory = 1.5;
    private const double PerFirstMemory = 25;
    private const double MaskingFactor = 1.55;

    /// <summary>Added to a factor, since the levers cost about the same at every width.</summary>
    private const double ForLevers = 0.14;

    /// <summary>Of a post in sixteen lanes that agree on topics. The factors are multiples of this.</summary>
    public static double OfPost(Shape shape)
    {
        var pairsOfIdentities = (shape.Identities + 1) / 2;
        var perPair = (PerMemoryOfOthers * shape.OtherMemory) + (PerOwnMemory * shape.SelfMemory);
        return PerPost + (pairsOfIdentities * perPair);
    }

    public static double OfSetUp(Shape shape) => PerFirstMemory * shape.Agents * (shape.OtherMemory + shape.SelfMemory);

    public static double FactorOf(IReadOnlyList<LaneNeeds> lanes)
    {
        var areMixed = lanes.Any(lane => lane.Masks || lane.FirstTopicChance != lanes[0].FirstTopicChance);
        return FactorOf(lanes.Count, areMixed, lanes.Any(lane => lane.Levers));
    }

    /// <summary>As it runs now.</summary>
    public static double FactorOf(Batch batch)
    {
        var state = batch.Engine.State;
        return FactorOf(state.Width, state.TopicsDiffer, state.IsUnderLevers);
    }

    private static double FactorOf(int lanes, bool areMixed, bool needLevers)
    {
        var ofWidth = lanes switch
        {
            1 => 0.52,
            <= 4 => 0.57,
            <= 8 => 0.66,
            _ => 1,
        };
        return (ofWidth * (areMixed ? MaskingFactor : 1)) + (needLevers ? ForLevers : 0);
    }
}
