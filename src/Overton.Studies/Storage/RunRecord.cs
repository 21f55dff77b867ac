using Overton.Studies.Layout;

namespace Overton.Studies.Storage;

/// <summary>One finished run as the journal holds it.</summary>
/// <param name="ConditionId">See <see cref="Design"/>.</param>
/// <param name="Replicate">From 1.</param>
/// <param name="Result">How it ended.</param>
/// <param name="TrajectoryOffset">Where its trajectory is, in the file beside the journal.</param>
internal sealed record RunRecord(ulong ConditionId, int Replicate, RunResult Result, long? TrajectoryOffset = null)
{
    /// <summary>Null for a stored run that is not part of the design.</summary>
    public long? SlotIn(Design design) => design.SlotOf(ConditionId, Replicate);
}

/// <summary>A run on its way from the engine to the journal.</summary>
internal sealed record FinishedRun(RunRecord Record, Trajectory? Trajectory);
