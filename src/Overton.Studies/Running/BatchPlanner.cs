using Overton.Model;
using Overton.Packing;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>Cuts a design into packs. This decides the speed of a study and has no effect on its results.</summary>
internal sealed class BatchPlanner(Design design)
{
    /// <summary>Shards are cut for the widest processor, so that every machine agrees on them.</summary>
    private const int ShardLanes = 16;

    private const long MostBytesPerBatch = 400L << 20;

    /// <summary>All of a job's runs can be under way at once. One batch may take more than this.</summary>
    private const long MostBytesPerJob = 48L << 20;

    /// <summary>Leftovers are packed in rounds, so that a million lone conditions are never all held at once.</summary>
    private const int MostLeftovers = 4096;

    private readonly PackingOrder _order = new(design);
    private int[]? _packOfCondition;

    public int Blocks => ((design.Scenario.Replicates - 1) / SharedThreads) + 1;

    /// <summary>The most shards that can each be given work.</summary>
    public long Jobs => Plan(_ => true, ShardLanes).LongCount() * Blocks;

    /// <summary>About the most threads that can be kept busy.</summary>
    public long FullBatches => Plan(_ => true, ShardLanes).Sum(pack => pack.BatchesOf(SharedThreads)) * Blocks;

    private int SharedThreads => design.Scenario.SharedThreads;

    /// <summary>
    /// Each pack's blocks of replicates are dealt out in turn, so shards get equal work and full lanes.
    /// </summary>
    public int ShardOf(int condition, int replicate, int shards)
    {
        if (shards == 1)
        {
            return 1;
        }

        _packOfCondition ??= NumberPacks();
        var job = ((long)_packOfCondition[condition] * Blocks) + ((replicate - 1) / SharedThreads);
        return (int)(job % shards) + 1;
    }

    public IEnumerable<Pack> Plan(Func<int, bool> wanted, int widest)
    {
        var keys = _order.Keys;
        for (var first = 0; first < keys.Length; )
        {
            var end = first + 1;
            while (end < keys.Length && keys[end].Shape == keys[first].Shape)
            {
                end++;
            }

            var ofShape = new ArraySegment<PackingKey>(keys, first, end - first).Where(key => wanted(key.Condition));
            foreach (var pack in PlanShape(_order.ShapeOf(keys[first]), ofShape, widest))
            {
                yield return pack;
            }

            first = end;
        }
    }

    private static int WidthFor(Shape shape, int widest)
    {
        var width = widest;
        while (width > 1 && shape.StateBytes(width) > MostBytesPerBatch)
        {
            // The engine has no width between 4 and 1.
            width = width == 4 ? 1 : width / 2;
        }

        return width;
    }

    /// <summary>The conditions of each model, or as many of them at a time as a pack can hold.</summary>
    private static IEnumerable<PackingKey[]> Families(IEnumerable<PackingKey> keys, int mostConditions)
    {
        List<PackingKey> family = [];
        foreach (var key in keys)
        {
            if (family.Count == mostConditions || (family.Count > 0 && family[0].Model != key.Model))
            {
                yield return [.. family];
                family.Clear();
            }

            family.Add(key);
        }

        if (family.Count > 0)
        {
            yield return [.. family];
        }
    }

    /// <summary>A pack has a batch's worth of models. They agree on topics, unless too few do.</summary>
    private IEnumerable<Pack> PlanShape(Shape shape, IEnumerable<PackingKey> keys, int widest)
    {
        var width = WidthFor(shape, widest);
        var replicates = Math.Min(SharedThreads, width);
        var mostRuns = MostBytesPerJob / RunBytes.Of(design.Scenario, shape, width) / width * width;
        var mostConditions = (int)Math.Max(width, mostRuns) / replicates;
        var leastRoom = mostConditions * replicates / width;

        // A model takes its lane's share of a pack's room, or more if it has that many conditions.
        int RoomOf(List<PackingKey[]> families) => families.Sum(family => Math.Max(family.Length, leastRoom));
        Pack PackOf(IEnumerable<PackingKey[]> families) => new(shape, [.. families.SelectMany(each => each)], width);

        List<PackingKey[]> group = [];
        List<List<PackingKey[]>> leftovers = [];
        foreach (var family in Families(keys, mostConditions))
        {
            if (group.Count > 0 && RoomOf(group) + RoomOf([family]) > mostConditions)
            {
                yield return PackOf(group);
                group = [];
            }
            else if (group.Count > 0 && group[0][0].Before.FirstTopicChance != family[0].Before.FirstTopicChance)
            {
                leftovers.Add(group);
                group = [];
            }

            group.Add(family);
            foreach (var pack in leftovers.Count == MostLeftovers ? PackLeftovers() : [])
            {
                yield return pack;
            }
        }

        if (group.Count > 0)
        {
            leftovers.Add(group);
        }

        foreach (var pack in PackLeftovers())
        {
            yield return pack;
        }

        List<Pack> PackLeftovers()
        {
            var bins = Bins.Fill(leftovers, RoomOf, mostConditions);
            List<Pack> packs = [.. bins.Select(bin => PackOf(bin.SelectMany(families => families)))];
            leftovers.Clear();
            return packs;
        }
    }

    private int[] NumberPacks()
    {
        var numbers = new int[design.Count];
        foreach (var (number, pack) in Plan(_ => true, ShardLanes).Index())
        {
            foreach (var key in pack.Keys)
            {
                numbers[key.Condition] = number;
            }
        }

        return numbers;
    }
}
