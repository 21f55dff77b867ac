using Overton.Model;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>Packs conditions into lanes. This decides the speed of a study and has no effect on its results.</summary>
internal sealed class BatchPlanner(Design design)
{
    /// <summary>Shards are cut for the widest processor, so that every machine agrees on them.</summary>
    private const int ShardLanes = 16;

    private const long MostBytesPerBatch = 400L << 20;

    /// <summary>Leftovers are packed in rounds, so that a million lone conditions are never all held at once.</summary>
    private const int MostLeftovers = 4096;

    private readonly PackingOrder _order = new(design, ShardLanes);
    private int[]? _packOfCondition;

    public long FullBatches => Plan(_ => true, ShardLanes).LongCount() * design.Scenario.Replicates;

    /// <summary>
    /// Each full-width pack's replicates are dealt out in turn, so shards get equal work and full lanes.
    /// </summary>
    public int ShardOf(int condition, int replicate, int shards)
    {
        if (shards == 1)
        {
            return 1;
        }

        _packOfCondition ??= NumberPacks();
        var batch = ((long)_packOfCondition[condition] * design.Scenario.Replicates) + replicate - 1;
        return (int)(batch % shards) + 1;
    }

    public IEnumerable<Pack> Plan(Func<int, bool> wanted, int widest)
    {
        var keys = _order.Keys;
        List<int> group = [];
        List<int[]> leftovers = [];
        for (var index = 0; index < keys.Length; index++)
        {
            var key = keys[index];
            var shape = _order.ShapeOf(key);
            var width = WidthFor(shape, widest);
            var endsShape = index + 1 == keys.Length || keys[index + 1].Shape != key.Shape;
            var endsTopics = endsShape || keys[index + 1].Topics != key.Topics;
            if (wanted(key.Condition))
            {
                group.Add(key.Condition);
            }

            if (group.Count == width)
            {
                yield return new Pack(shape, [.. group], Mixed: false);
                group.Clear();
            }
            else if (group.Count > 0 && endsTopics)
            {
                leftovers.Add([.. group]);
                group.Clear();
            }

            if (endsShape || leftovers.Count == MostLeftovers)
            {
                foreach (var pack in FillBins(leftovers, width).SelectMany(bin => CheaperPacks(shape, bin)))
                {
                    yield return pack;
                }

                leftovers.Clear();
            }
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

    /// <summary>Each bin takes the largest group that is left, and then the smallest ones while they fit.</summary>
    private static IEnumerable<List<int[]>> FillBins(List<int[]> leftovers, int width)
    {
        var groups = leftovers.OrderByDescending(group => group.Length).ToList();
        var smallest = groups.Count - 1;
        for (var largest = 0; largest <= smallest; largest++)
        {
            List<int[]> bin = [groups[largest]];
            var lanes = groups[largest].Length;
            while (largest < smallest && lanes + groups[smallest].Length <= width)
            {
                bin.Add(groups[smallest]);
                lanes += groups[smallest].Length;
                smallest--;
            }

            yield return bin;
        }
    }

    /// <summary>Groups that disagree on topics share a batch where that is cheaper than a narrow batch each.</summary>
    private static List<Pack> CheaperPacks(Shape shape, List<int[]> groups)
    {
        var together = new Pack(shape, [.. groups.SelectMany(group => group)], Mixed: true);
        var apart = groups.ConvertAll(group => new Pack(shape, group, Mixed: false));
        return together.Cost < apart.Sum(pack => pack.Cost) ? [together] : apart;
    }

    private int[] NumberPacks()
    {
        var numbers = new int[design.Count];
        foreach (var (number, pack) in Plan(_ => true, ShardLanes).Index())
        {
            foreach (var condition in pack.Conditions)
            {
                numbers[condition] = number;
            }
        }

        return numbers;
    }
}
