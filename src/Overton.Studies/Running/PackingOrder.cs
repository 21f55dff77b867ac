using Overton.Interventions;
using Overton.Model;
using Overton.Packing;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>A condition's place in the queue for lanes.</summary>
/// <param name="Shape">The number of its shape; only conditions of one shape can share a batch.</param>
/// <param name="Before">What it needs until it starts.</param>
/// <param name="Model">The index of its baseline, whose posts it shares until then.</param>
/// <param name="Condition">Its index in the design.</param>
/// <param name="After">What it needs with all of its interventions in force.</param>
/// <param name="StartPart">The whole <see cref="Parts"/> of the run that pass before it can start.</param>
internal readonly record struct PackingKey(
    int Shape,
    LaneNeeds Before,
    int Model,
    int Condition,
    LaneNeeds After,
    byte StartPart
) : IComparable<PackingKey>
{
    public const int Parts = 20;

    /// <summary>Whether it may never start, since all of it waits for an onset or a measure.</summary>
    public bool Waits { get; init; }

    public int CompareTo(PackingKey other) =>
        (Shape, Before.FirstTopicChance, Before.ExtraStep, Model, Condition).CompareTo(
            (other.Shape, other.Before.FirstTopicChance, other.Before.ExtraStep, other.Model, other.Condition)
        );
}

/// <summary>A design's conditions, sorted so that neighbours run well together.</summary>
internal sealed class PackingOrder
{
    private readonly List<Shape> _shapes = [];

    public PackingOrder(Design design)
    {
        var shapeNumbers = new Dictionary<Shape, int>();
        Keys = new PackingKey[design.Count];
        for (var index = 0; index < design.Count; index++)
        {
            var condition = design[index];
            var shape = Shape.Of(condition.Model);
            if (shapeNumbers.TryAdd(shape, _shapes.Count))
            {
                _shapes.Add(shape);
            }

            var before = LaneNeeds.Of(condition.Model, Platform.Untouched(condition.Model));
            var after = LaneNeeds.Of(condition.Model, WithAllInForce(condition));
            var start = (byte)(EarliestStart(condition, shape) * PackingKey.Parts / shape.Duration);
            Keys[index] = new PackingKey(shapeNumbers[shape], before, design.BaselineOf(index), index, after, start)
            {
                Waits = condition.Interventions.Count > 0 && condition.Interventions.All(each => each.At is null),
            };
        }

        Array.Sort(Keys);
    }

    public PackingKey[] Keys { get; }

    public Shape ShapeOf(PackingKey key) => _shapes[key.Shape];

    private static Platform WithAllInForce(Condition condition)
    {
        var platform = Platform.Untouched(condition.Model);
        foreach (var intervention in condition.Interventions)
        {
            var strength = Math.Max(intervention.Strength, intervention.StrengthTo ?? 0);
            platform = intervention.Rule.Apply(platform, intervention with { Strength = strength });
        }

        return platform;
    }

    /// <summary>An onset can come at once, so a lag after it counts as a time.</summary>
    private static long EarliestStart(Condition condition, Shape shape)
    {
        var earliest = condition.Policy is null ? shape.Duration : 0;
        foreach (var intervention in condition.Interventions)
        {
            var start = intervention.At ?? intervention.AfterOnset;
            earliest = Math.Min(earliest, start?.ToPosts(shape.Agents) ?? 0);
        }

        return earliest;
    }
}
