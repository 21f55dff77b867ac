using Overton.Interventions;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>A condition's place in the queue for lanes. The fields are in the order in which they sort.</summary>
/// <param name="Shape">The number of its shape; only conditions of one shape can share a batch.</param>
/// <param name="Topics">Equal for conditions that always agree on topics, which run faster together.</param>
/// <param name="Block">A pack's worth of models, so that the packs of their arms can have a shared start.</param>
/// <param name="ExtraSteps">A whole batch pays for a step that one lane needs, so such lanes are kept together.</param>
/// <param name="Arm">Its arm's index.</param>
/// <param name="Condition">Its index in the design.</param>
internal readonly record struct PackingKey(int Shape, int Topics, int Block, int ExtraSteps, int Arm, int Condition)
    : IComparable<PackingKey>
{
    public int CompareTo(PackingKey other) =>
        (Shape, Topics, Block, ExtraSteps, Arm, Condition).CompareTo(
            (other.Shape, other.Topics, other.Block, other.ExtraSteps, other.Arm, other.Condition)
        );
}

/// <summary>A design's conditions, sorted so that neighbours run well together.</summary>
internal sealed class PackingOrder
{
    private readonly List<Shape> _shapes = [];

    public PackingOrder(Design design, int lanesPerBlock)
    {
        var shapeNumbers = new Dictionary<Shape, int>();
        var baselinesSoFar = new Dictionary<Family, int>();
        Keys = new PackingKey[design.Count];
        for (var index = 0; index < design.Count; index++)
        {
            var condition = design[index];
            var shape = Shape.Of(condition.Model);
            if (shapeNumbers.TryAdd(shape, _shapes.Count))
            {
                _shapes.Add(shape);
            }

            var family = new Family(shapeNumbers[shape], TopicSchedule(condition, index), ExtraSteps(condition));
            var arm = design.ArmOf(index);
            var block = arm == 0 ? CountBaseline(family) / lanesPerBlock : Keys[design.BaselineOf(index)].Block;
            Keys[index] = new PackingKey(family.Shape, family.Topics, block, family.ExtraSteps, arm, index);
        }

        Array.Sort(Keys);

        int CountBaseline(Family family)
        {
            var earlier = baselinesSoFar.GetValueOrDefault(family);
            baselinesSoFar[family] = earlier + 1;
            return earlier;
        }
    }

    public PackingKey[] Keys { get; }

    public Shape ShapeOf(PackingKey key) => _shapes[key.Shape];

    private static int ExtraSteps(Condition condition)
    {
        var forSoftWindow = condition.Model.SoftWindow == SoftWindow.Memory ? 2 : 0;
        var forInterventions = condition.Interventions.Any(each => each.Rule.AddsKernelStep) ? 1 : 0;
        return forSoftWindow + forInterventions;
    }

    /// <summary>Equal for conditions that give every thread the same topic. A rare clash only costs speed.</summary>
    private static int TopicSchedule(Condition condition, int index)
    {
        var model = condition.Model;

        // Levers run under masks, where topics cost nothing more, so such lanes are kept with each other.
        if (condition.Interventions.Any(each => each.Rule.IsLever))
        {
            return -1;
        }

        if (model.Topics == 1 || model.AttentionBias == 0)
        {
            return 0;
        }

        List<string> lines = [];
        foreach (var change in condition.Interventions.Where(ChangesTopics))
        {
            // A start that waits for an onset or a measure is this condition's own.
            var start = change.At?.ToPosts(model.Agents) ?? ~index;
            lines.Add(FormattableString.Invariant($"{change.Strength} {start} {change.Lasts?.ToPosts(model.Agents)}"));
            if (change is not { StrengthTo: null, Until: null, Repeats: 1 })
            {
                var until = change.Until?.ToPosts(model.Agents);
                lines.Add(FormattableString.Invariant($"{change.StrengthTo} {until} {change.Repeats}"));
            }
        }

        lines.Add(Domain.Format(model.AttentionBias));
        return (int)Digest.OfLines(lines);
    }

    private static bool ChangesTopics(Intervention intervention) =>
        intervention.Rule.ChangesTopics && (intervention.Strength > 0 || intervention.StrengthTo > 0);

    private readonly record struct Family(int Shape, int Topics, int ExtraSteps);
}
