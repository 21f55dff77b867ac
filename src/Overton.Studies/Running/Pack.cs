using Overton.Model;
using Overton.Packing;

namespace Overton.Studies.Running;

/// <summary>A few models of one shape, each with the conditions of all its arms, that are run together.</summary>
/// <param name="Shape">Theirs.</param>
/// <param name="Keys">Those of one model are in a row.</param>
/// <param name="Width">The most lanes of one batch.</param>
internal sealed record Pack(Shape Shape, PackingKey[] Keys, int Width)
{
    private readonly Dictionary<int, double> _costs = [];

    /// <summary>
    /// Of this many replicates on the same threads, in the units of <see cref="BatchCost"/>. It takes every arm to
    /// start as early as it can, and to have nothing in common with another from then on.
    /// </summary>
    public double CostOf(int replicates)
    {
        lock (_costs)
        {
            if (!_costs.TryGetValue(replicates, out var cost))
            {
                cost = Plan(replicates).Sum(stretch => stretch.Cost);
                _costs[replicates] = cost;
            }

            return cost;
        }
    }

    /// <summary>How many its runs would fill.</summary>
    public long BatchesOf(int replicates) => ((((long)Keys.Length * replicates) - 1) / Width) + 1;

    public Pack IfNoneThatWaitsStarts()
    {
        if (!Keys.Any(key => key.Waits))
        {
            return this;
        }

        var keys = Array.ConvertAll(Keys, key => key.Waits ? key with { StartPart = PackingKey.Parts } : key);
        return new Pack(Shape, keys, Width);
    }

    /// <summary>Each batch between one start and the next.</summary>
    public IEnumerable<PlannedStretch> Plan(int replicates)
    {
        var parts = Keys.Select(key => (int)key.StartPart)
            .Append(0)
            .Append(PackingKey.Parts)
            .Distinct()
            .Order()
            .ToList();
        for (var index = 0; index + 1 < parts.Count; index++)
        {
            var share = (double)(parts[index + 1] - parts[index]) / PackingKey.Parts;
            var setUp = index == parts.Count - 2 ? BatchCost.OfSetUp(Shape) : 0;
            var cost = setUp + (share * Shape.Duration * BatchCost.OfPost(Shape));
            var lanes = LanesFrom(parts[index]).SelectMany(lane => Enumerable.Repeat(lane, replicates));
            foreach (var batch in LanePacker.Pack(lanes, lane => lane.Needs, Width))
            {
                var factor = BatchCost.FactorOf(Array.ConvertAll(batch, lane => lane.Needs));
                yield return new PlannedStretch(batch, factor, cost * factor);
            }
        }
    }

    /// <summary>One for each arm that has started, and one for all of a model's that have not.</summary>
    private IEnumerable<PlannedLane> LanesFrom(int part)
    {
        var waiting = Keys.Where(key => key.StartPart > part).DistinctBy(key => key.Model);
        var started = Keys.Where(key => key.StartPart <= part);
        return waiting
            .Select(key => new PlannedLane(key.Model, key.Before))
            .Concat(started.Select(key => new PlannedLane(key.Condition, key.After)));
    }
}
