namespace Overton.Studies.Running;

/// <summary>Shares lanes out among batches, so that few of them pay for what only others need.</summary>
internal static class LanePacker
{
    /// <summary>Lanes with the same needs keep their order, so that batches seldom change when one is added.</summary>
    public static List<TLane[]> Pack<TLane>(IEnumerable<TLane> lanes, Func<TLane, LaneNeeds> needsOf, int width)
    {
        List<TLane[]> batches = [];
        List<TLane[]> leftovers = [];
        foreach (var alike in lanes.GroupBy(lane => ClassOf(needsOf(lane))))
        {
            foreach (var chunk in alike.OrderBy(lane => needsOf(lane).Levers).Chunk(width))
            {
                (chunk.Length == width ? batches : leftovers).Add(chunk);
            }
        }

        foreach (var bin in FillBins(leftovers, group => group.Length, width))
        {
            TLane[] together = [.. bin.SelectMany(group => group)];
            batches.AddRange(CostOf(together) < bin.Sum(CostOf) ? [together] : bin);
        }

        return batches;

        double CostOf(TLane[] batch) => BatchCost.FactorOf(Array.ConvertAll(batch, lane => needsOf(lane)));
    }

    /// <summary>Each bin takes the largest group that is left, and then the smallest ones while they fit.</summary>
    public static IEnumerable<List<TGroup>> FillBins<TGroup>(List<TGroup> leftovers, Func<TGroup, int> sizeOf, int room)
    {
        var groups = leftovers.OrderByDescending(sizeOf).ToList();
        var smallest = groups.Count - 1;
        for (var largest = 0; largest <= smallest; largest++)
        {
            List<TGroup> bin = [groups[largest]];
            var size = sizeOf(groups[largest]);
            while (largest < smallest && size + sizeOf(groups[smallest]) <= room)
            {
                bin.Add(groups[smallest]);
                size += sizeOf(groups[smallest]);
                smallest--;
            }

            yield return bin;
        }
    }

    /// <summary>Under masks, topics cost nothing more. The other needs are too cheap to leave lanes empty for.</summary>
    private static LaneNeeds ClassOf(LaneNeeds needs) =>
        new(Levers: false, needs.Masks, needs.Masks ? 0 : needs.FirstTopicChance, ExtraStep: false);
}
