using Overton.Engine;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>One replicate of a pack, and the start that it shares with others, if any.</summary>
internal sealed record QueuedBatch(int Replicate, Pack Pack, SharedStart? Start);

/// <summary>
/// An arm equals its baseline until it starts. So full packs whose lanes hold the same models run that stretch once, and
/// branch from it. A thread that finds the stretch under way waits no longer than it would have taken to run it.
/// </summary>
internal sealed class SharedStart(Design design, int replicate, long posts)
{
    /// <summary>The stretch's end is kept beside its branches, so large populations do without.</summary>
    private const long MostBytes = 32L << 20;

    private readonly Lock _lock = new();
    private Batch? _untouched;

    /// <summary>Gives every pack, with those that share a start in a row.</summary>
    public static IEnumerable<QueuedBatch> Arrange(Design design, int replicate, IEnumerable<Pack> packs)
    {
        List<(Pack Pack, long Posts)> candidates = [];
        foreach (var pack in packs)
        {
            if (PostsToShare(design, replicate, pack) is { } posts)
            {
                candidates.Add((pack, posts));
            }
            else
            {
                yield return new QueuedBatch(replicate, pack, null);
            }
        }

        foreach (
            var family in candidates.GroupBy(candidate =>
                string.Join(' ', candidate.Pack.Conditions.Select(design.BaselineOf))
            )
        )
        {
            var start =
                family.Count() > 1 ? new SharedStart(design, replicate, family.Min(member => member.Posts)) : null;
            foreach (var (pack, _) in family)
            {
                yield return new QueuedBatch(replicate, pack, start);
            }
        }
    }

    public Batch Branch(Pack pack, Action<long> advanced, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (_untouched is null)
            {
                var untouched = new Batch(
                    [.. pack.Conditions.Select(condition => design[design.BaselineOf(condition)])],
                    design.Scenario.Seed,
                    replicate
                );
                untouched.AdvanceTo(posts, advanced, cancellation);
                _untouched = untouched;
            }
            else
            {
                advanced(posts);
            }
        }

        var branch = _untouched.Fork();
        foreach (var (lane, condition) in pack.Conditions.Index())
        {
            branch.Reschedule(lane, design[condition].Interventions);
        }

        return branch;
    }

    /// <summary>The posts before anything can start in the pack; null if sharing them would not pay, or they must be recorded.</summary>
    private static long? PostsToShare(Design design, int replicate, Pack pack)
    {
        var (shape, lanes) = (pack.Shape, pack.Conditions.Length);
        if (
            design.Grid.Arms == 1
            || lanes < LaneWidths.Widest
            || shape.StateBytes(lanes) > MostBytes
            || pack.Conditions.Any(condition => design.IsRecorded(condition, replicate))
        )
        {
            return null;
        }

        var posts = pack
            .Conditions.Select(condition => design[condition])
            .Min(condition =>
                condition.Policy is not null
                    ? 0
                    : condition
                        .Interventions.Select(each => (each.At ?? each.AfterOnset)!.Value.ToPosts(shape.Agents))
                        .Append(shape.Duration)
                        .Min()
            );

        // Setting up a batch costs about as much as ten posts a person.
        return posts > 10 * shape.Agents ? posts : null;
    }
}
