using Overton.Studies.Layout;

namespace Overton.Studies.Storage;

/// <summary>One finished run as the journal holds it.</summary>
/// <param name="ConditionId">See <see cref="Design"/>.</param>
/// <param name="Replicate">From 1.</param>
/// <param name="Result">How it ended.</param>
/// <param name="TrajectoryOffset">Where its trajectory is, in the file beside the journal.</param>
internal sealed record RunRecord(ulong ConditionId, int Replicate, RunResult Result, long? TrajectoryOffset = null)
{
    public StoredSeries? Series { get; init; }

    /// <summary>
    /// Whether it has the series that the design asks for, if any. A run that lacks it is computed again.
    /// </summary>
    public bool IsCompleteIn(Design design, long slot) =>
        design.SeriesIntervalOf((int)(slot / design.Scenario.Replicates)) is not { } interval
        || Series?.Interval == interval;

    /// <summary>Null for a stored run that is not part of the design.</summary>
    public long? SlotIn(Design design) => design.SlotOf(ConditionId, Replicate);
}

/// <summary>A run on its way from the engine to the journal.</summary>
internal sealed record FinishedRun(RunRecord Record, Trajectory? Trajectory, RunSeries? Series);

/// <summary>Where a run's series is in the file beside the journal, and the posts between its samples.</summary>
internal readonly record struct StoredSeries(long Offset, double Interval);
