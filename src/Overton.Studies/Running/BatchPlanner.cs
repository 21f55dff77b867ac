using System.Runtime.InteropServices;
using Overton.Interventions;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>Conditions that run in one batch, and whether they may disagree on topics.</summary>
internal sealed record Pack(Shape Shape, int[] Conditions, bool Mixed)
{
    /// <summary>In nanoseconds on the machine of docs/performance.md; elsewhere only the ratios hold.</summary>
    public double Cost => CostOf(Shape, Conditions.Length, Mixed);

    public static double CostOf(Shape shape, int lanes, bool mixed)
    {
        var perPost = 70 + ((shape.Identities + 1) / 2 * ((3.4 * shape.OtherMemory) + (1.5 * shape.SelfMemory)));
        var start = 25.0 * shape.Agents * (shape.OtherMemory + shape.SelfMemory);
        return (start + (perPost * shape.Duration))
            * (
                lanes <= 4 ? 0.55
                : lanes <= 8 ? 0.68
                : 1
            )
            * (mixed ? 1.55 : 1);
    }
}

/// <summary>Packs conditions into lanes. This decides the speed of a study and has no effect on its results.</summary>
internal sealed class BatchPlanner
{
    /// <summary>Shards are cut for the widest processor, so that every machine agrees on them.</summary>
    private const int ShardLanes = 16;

    private const long MostBytesPerBatch = 400L << 20;

    private readonly Design _design;
    private readonly List<Shape> _shapes = [];

    /// <summary>
    /// The conditions, with those of one shape together, and among them those that always agree on topics. Then come blocks of
    /// a pack's worth of models, arm by arm, so that the arms' packs can have a <see cref="SharedStart"/>.
    /// </summary>
    private readonly (int Shape, int Topics, int Block, int ExtraSteps, int Arm, int Condition)[] _sorted;
    private int[]? _packOfCondition;

    public BatchPlanner(Design design)
    {
        _design = design;
        var shapes = new Dictionary<Shape, int>();
        var baselines = new Dictionary<(int Shape, int Topics, int ExtraSteps), int>();
        _sorted = new (int, int, int, int, int, int)[design.Count];
        for (var index = 0; index < design.Count; index++)
        {
            var condition = design[index];
            var shape = Shape.Of(condition.Model);
            if (shapes.TryAdd(shape, shapes.Count))
            {
                _shapes.Add(shape);
            }

            var (kind, arm) = (
                (Shape: shapes[shape], Topics: TopicSchedule(condition, index), ExtraSteps: ExtraSteps(condition)),
                design.ArmOf(index)
            );
            var block =
                arm == 0
                    ? CollectionsMarshal.GetValueRefOrAddDefault(baselines, kind, out _)++ / ShardLanes
                    : _sorted[design.BaselineOf(index)].Block;
            _sorted[index] = (kind.Shape, kind.Topics, block, kind.ExtraSteps, arm, index);
        }

        Array.Sort(_sorted);
    }

    public long FullBatches => Plan(_ => true, ShardLanes).LongCount() * _design.Scenario.Replicates;

    /// <summary>Each full-width pack's replicates are dealt out in turn, so shards get equal work and full lanes.</summary>
    public int ShardOf(int condition, int replicate, int shards)
    {
        if (shards == 1)
        {
            return 1;
        }

        _packOfCondition ??= NumberPacks();
        return (int)((((long)_packOfCondition[condition] * _design.Scenario.Replicates) + replicate - 1) % shards) + 1;
    }

    public IEnumerable<Pack> Plan(Func<int, bool> wanted, int widest)
    {
        List<int> group = [];
        List<int[]> leftovers = [];
        for (var index = 0; index < _sorted.Length; index++)
        {
            var (shapeIndex, topics, _, _, _, condition) = _sorted[index];
            var shape = _shapes[shapeIndex];
            var width = WidthFor(shape, widest);
            var endsShape = index + 1 == _sorted.Length || _sorted[index + 1].Shape != shapeIndex;
            if (wanted(condition))
            {
                group.Add(condition);
            }

            if (group.Count == width)
            {
                yield return new Pack(shape, [.. group], Mixed: false);
                group.Clear();
            }
            else if (group.Count > 0 && (endsShape || _sorted[index + 1].Topics != topics))
            {
                leftovers.Add([.. group]);
                group.Clear();
            }

            // Packed in rounds, so that a million lone conditions are never all held at once.
            if (endsShape || leftovers.Count == 4096)
            {
                foreach (var pack in PackLeftovers(shape, leftovers, width))
                {
                    yield return pack;
                }

                leftovers.Clear();
            }
        }
    }

    private static int WidthFor(Shape shape, int widest)
    {
        while (widest > 1 && shape.StateBytes(widest) > MostBytesPerBatch)
        {
            widest = widest == 4 ? 1 : widest / 2;
        }

        return widest;
    }

    /// <summary>A whole batch pays for a step that one lane needs, so such lanes are kept together.</summary>
    private static int ExtraSteps(Condition condition) =>
        (condition.Model.SoftWindow == SoftWindow.Memory ? 2 : 0)
        + (condition.Interventions.Any(each => each.Rule.AddsKernelStep) ? 1 : 0);

    /// <summary>Equal for conditions that give every thread the same topic. A rare clash only costs speed.</summary>
    private static int TopicSchedule(Condition condition, int index)
    {
        var model = condition.Model;
        var changes = condition.Interventions.Where(each => each.Rule.ChangesTopics && each.Strength > 0).ToList();
        return model.Topics == 1 || model.AttentionBias == 0
            ? 0
            : (int)
                Digest.OfLines(
                    changes
                        .Select(change =>
                            FormattableString.Invariant(
                                $"{change.Strength} {change.At?.ToPosts(model.Agents) ?? ~index} {change.Lasts?.ToPosts(model.Agents)}"
                            )
                        )
                        .Append(Domain.Format(model.AttentionBias))
                );
    }

    /// <summary>Groups that do not fill the lanes share a batch where that is cheaper than a narrow batch each.</summary>
    private static IEnumerable<Pack> PackLeftovers(Shape shape, List<int[]> leftovers, int width)
    {
        var groups = leftovers.OrderByDescending(group => group.Length).ToList();
        for (int largest = 0, smallest = groups.Count - 1; largest <= smallest; largest++)
        {
            List<int[]> bin = [groups[largest]];
            var lanes = bin[0].Length;
            for (; largest < smallest && lanes + groups[smallest].Length <= width; lanes += groups[smallest--].Length)
            {
                bin.Add(groups[smallest]);
            }

            var together =
                Pack.CostOf(shape, lanes, mixed: true)
                < bin.Sum(group => Pack.CostOf(shape, group.Length, mixed: false));
            foreach (
                var conditions in together
                    ?
                    [
                        [.. bin.SelectMany(group => group)],
                    ]
                    : bin
            )
            {
                yield return new Pack(shape, conditions, together);
            }
        }
    }

    private int[] NumberPacks()
    {
        var numbers = new int[_design.Count];
        foreach (var (number, pack) in Plan(_ => true, ShardLanes).Index())
        {
            Array.ForEach(pack.Conditions, condition => numbers[condition] = number);
        }

        return numbers;
    }
}
