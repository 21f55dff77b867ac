using Overton.Engine;
using Overton.Interventions;
using Overton.Model;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>One replicate of a pack, and the start that it shares with others, if any.</summary>
internal sealed record QueuedBatch(int Replicate, Pack Pack, SharedStart? Start);

/// <summary>
/// An arm equals its baseline until it starts. So full packs whose lanes hold the same models run that stretch once,
/// and branch from it. A thread that finds the stretch under way waits no longer than it would have taken to run it.
/// </summary>
internal sealed class SharedStart(Design design, int replicate, long posts)
{
    /// <summary>The stretch's end is kept beside its branches, so large populations do without.</summary>
    private const long MostBytes = 32L << 20;

    /// <summary>Setting up a batch costs about as much as this.</summary>
    private const int PostsPerPersonOfSetUp = 10;

    private readonly Lock _lock = new();
    private Recorder? _untouched;

    /// <summary>Gives every pack, with those that share a start in a row.</summary>
    public static IEnumerable<QueuedBatch> Arrange(Design design, int replicate, IEnumerable<Pack> packs)
    {
        List<Candidate> candidates = [];
        foreach (var pack in packs)
        {
            if (PostsToShare(design, replicate, pack) is { } posts)
            {
                candidates.Add(new Candidate(pack, posts));
            }
            else
            {
                yield return new QueuedBatch(replicate, pack, null);
            }
        }

        var families = candidates.GroupBy(candidate =>
            string.Join(' ', candidate.Pack.Conditions.Select(design.BaselineOf))
        );
        foreach (var family in families)
        {
            var shared = family.Min(member => member.Posts);
            var start = family.Count() > 1 ? new SharedStart(design, replicate, shared) : null;
            foreach (var member in family)
            {
                yield return new QueuedBatch(replicate, member.Pack, start);
            }
        }
    }

    public Recorder Branch(Pack pack, Action<long> advanced, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (_untouched is null)
            {
                var baselines = new Batch(
                    [.. pack.Conditions.Select(condition => design[design.BaselineOf(condition)])],
                    design.Scenario.Seed,
                    replicate
                );
                var untouched = new Recorder(baselines, pack.Conditions.Length, design.Scenario.Series);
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
            branch.Batch.Reschedule(lane, design[condition].Interventions);
        }

        return branch;
    }

    /// <summary>
    /// The posts before anything can start in the pack; null if sharing them would not pay, or a trajectory needs them.
    /// </summary>
    private static long? PostsToShare(Design design, int replicate, Pack pack)
    {
        var shape = pack.Shape;
        var isFull = pack.Conditions.Length >= LaneWidths.Widest;
        var fitsTwice = shape.StateBytes(pack.Conditions.Length) <= MostBytes;
        var isRecorded = pack.Conditions.Any(condition => design.IsRecorded(condition, replicate));
        if (design.Grid.Arms == 1 || !isFull || !fitsTwice || isRecorded)
        {
            return null;
        }

        var posts = pack.Conditions.Min(condition => EarliestStart(design[condition], shape));
        return posts > PostsPerPersonOfSetUp * shape.Agents ? posts : null;
    }

    /// <summary>An onset can come at once, so a lag after it counts as a time. A watch begins at 0.</summary>
    private static long EarliestStart(Condition condition, Shape shape)
    {
        var earliest = condition.Policy is null ? shape.Duration : 0;
        foreach (var intervention in condition.Interventions)
        {
            var start = intervention.At ?? intervention.AfterOnset ?? ModelTime.Posts(0);
            earliest = Math.Min(earliest, start.ToPosts(shape.Agents));
        }

        return earliest;
    }

    private sealed record Candidate(Pack Pack, long Posts);
}
