namespace Overton.Engine;

/// <summary>
/// A lane, and where its state is. One that has just parted from another has no place of its own yet.
/// </summary>
internal sealed record PlacedLane(Lane Lane, Batch Batch, int Index)
{
    public bool NeedsLevers => Lane.Platform.PullsLevers || Batch.Engine.State.HasTraceOfLevers(Index, Batch.Time);

    public bool NeedsMasks =>
        Controls.SkipsOwnMemories(Lane.Platform) || Batch.Engine.State.HasSuspended(Index, Batch.Time);
}
