namespace Overton.Packing;

/// <summary>Shares lanes out among batches, so that few of them pay for what only others need.</summary>
internal static class LanePacker
{
    /// <summary>
    /// Lanes of one class fill whole batches. What is left of several classes shares a batch if that costs less. Lanes
    /// with the same needs keep their order, so that batches seldom change when one is added.
    /// </summary>
    public static List<TLane[]> Pack<TLane>(IEnumerable<TLane> lanes, Func<TLane, LaneNeeds> needsOf, int width)
    {
        double CostOf(TLane[] batch) => BatchCost.FactorOf([.. batch.Select(needsOf)]);

        List<TLane[]> ofOneClass = [];
        foreach (var alike in lanes.GroupBy(lane => needsOf(lane).Class()))
        {
            var leversLast = alike.OrderBy(lane => needsOf(lane).Levers);
            ofOneClass.AddRange(leversLast.Chunk(width));
        }

        var batches = ofOneClass.FindAll(batch => batch.Length == width);
        var partlyFull = ofOneClass.FindAll(batch => batch.Length < width);
        foreach (var apart in Bins.Fill(partlyFull, batch => batch.Length, width))
        {
            TLane[] together = [.. apart.SelectMany(batch => batch)];
            var isCheaperTogether = CostOf(together) < apart.Sum(CostOf);
            batches.AddRange(isCheaperTogether ? [together] : apart);
        }

        return batches;
    }
}
