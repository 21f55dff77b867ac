using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>One candidate in one round, with whether each replicate ran away.</summary>
internal sealed record Candidate(string Round, double Effort, object Value, bool[] RanAway, int SharedThreads = 1)
{
    public int Runaways => RanAway.Count(ran => ran);

    public Measure Share => (SharedThreads > 1 ? Blocks.Share : Intervals.Wilson(Runaways, RanAway.Length))!.Value;

    private BlockSums Blocks => BlockSums.Of(RanAway.Select(double? (ran) => ran ? 1 : 0), SharedThreads);

    public bool ClearlyWorks(double target) => Share.High < target;

    public bool ClearlyFails(double target) => Share.Low > target;

    /// <summary>
    /// The fewest replicates at which this share's Wilson interval would leave out the target. Null if it already does,
    /// or if the share is so near the target that no study may have enough. With blocks it is on the high side, since
    /// it takes further runs to be worth no more than these.
    /// </summary>
    public int? ReplicatesToTell(double target)
    {
        if (ClearlyWorks(target) || ClearlyFails(target))
        {
            return null;
        }

        var gap = Share.Value - target;
        var needed = Math.Floor(Intervals.Z * Intervals.Z * target * (1 - target) / (gap * gap)) + 1;
        if (SharedThreads > 1)
        {
            var runsPerTrial = RanAway.Length / Blocks.EffectiveSize(Share.Value * (1 - Share.Value));
            needed = Math.Ceiling(needed * runsPerTrial / SharedThreads) * SharedThreads;
        }

        return needed <= Scenario.MaxReplicates ? (int)needed : null;
    }
}
