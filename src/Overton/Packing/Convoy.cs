using Overton.Engine;

namespace Overton.Packing;

/// <summary>
/// Batches on the same threads that keep pace, so that lanes can move between them. Runs share a lane while their
/// platforms are equal; when they part, the lanes are packed anew. A batch that can gain nothing more by that is let
/// go.
/// </summary>
/// <param name="batches">All at one time.</param>
/// <param name="width">The most lanes of one batch.</param>
/// <param name="advance">Moves a batch on to a time, or until runs part.</param>
/// <param name="letGo">Takes a convoy that any thread may run.</param>
internal sealed class Convoy(
    List<Batch> batches,
    int width,
    Action<Batch, long, CancellationToken> advance,
    Action<Convoy> letGo
)
{
    /// <summary>A lane's needs can change without any parting, so the packing is also reviewed now and then.</summary>
    private const int PostsPerPersonBetweenReviews = 1000;

    private List<Batch> _batches = batches;

    /// <summary>Runs to the end, and gives the batches that were not let go.</summary>
    public List<Batch> Finish(CancellationToken cancellation)
    {
        var shape = _batches[0].Shape;
        while (_batches[0].Time < shape.Duration)
        {
            Regroup();
            LetGoOfSettled();
            var review = _batches[0].Time + ((long)PostsPerPersonBetweenReviews * shape.Agents);
            var reached = AdvanceShared(Math.Min(review, shape.Duration), cancellation);
            _batches.ForEach(batch => advance(batch, reached, cancellation));
        }

        return _batches;
    }

    /// <summary>
    /// Takes the batches with shared lanes to this time, or to the first parting, and gives the time.
    /// </summary>
    private long AdvanceShared(long time, CancellationToken cancellation)
    {
        var shared = _batches.FindAll(batch => batch.HasSharedLanes);
        if (shared.Count == 0)
        {
            return time;
        }

        while (shared[0].Time < time && !shared.Exists(batch => batch.HasParted))
        {
            // A lone batch stops by itself, and several must not pass a time at which another might.
            var stop = shared.Count == 1 ? time : Math.Min(time, shared.Min(batch => batch.EarliestParting));
            shared.ForEach(batch => advance(batch, stop, cancellation));
        }

        return shared[0].Time;
    }

    private void Regroup()
    {
        var lanes = _batches.SelectMany(batch => batch.TakeStock()).ToList();
        var needs = lanes.ToDictionary(placed => placed, LaneNeeds.Of);
        var inOrder = lanes.OrderByDescending(placed => placed.Lane.IsShared).ThenBy(placed => needs[placed].ExtraStep);

        // Lanes are only copied, and only into spare ones, so each stays where it was until all are placed.
        _batches = LanePacker.Pack(inOrder, placed => needs[placed], width).ConvertAll(BatchFor);
    }

    private Batch BatchFor(PlacedLane[] group)
    {
        var lanes = group.Select(placed => placed.Lane).ToHashSet();
        var narrowest = LaneWidths.For(group.Length);
        var fitting = _batches.Find(batch => batch.Engine.State.Width == narrowest && batch.Lanes.All(lanes.Contains));
        if (fitting is null)
        {
            return new Batch(group, narrowest);
        }

        foreach (var newcomer in Array.FindAll(group, placed => !fitting.Lanes.Contains(placed.Lane)))
        {
            fitting.Admit(newcomer);
        }

        return fitting;
    }

    private void LetGoOfSettled()
    {
        var settled = _batches.Exists(batch => batch.HasSharedLanes)
            ? _batches.FindAll(batch => !batch.HasSharedLanes && batch.Lanes.Count == width)
            : _batches[1..];
        foreach (var batch in settled)
        {
            _batches.Remove(batch);
            letGo(new Convoy([batch], width, advance, letGo));
        }
    }
}
