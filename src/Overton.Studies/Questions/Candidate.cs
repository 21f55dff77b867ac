using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>One candidate in one round, with whether each replicate ran away.</summary>
internal sealed record Candidate(string Round, double Effort, object Value, bool[] RanAway)
{
    public int Runaways => RanAway.Count(ran => ran);

    public Measure Share => Intervals.Wilson(Runaways, RanAway.Length)!.Value;

    public bool ClearlyWorks(double target) => Share.High < target;

    public bool ClearlyFails(double target) => Share.Low > target;

    /// <summary>
    /// The fewest replicates at which this share's Wilson interval would leave out the target. Null if it already does,
    /// or if the share is so near the target that no study may have enough.
    /// </summary>
    public int? ReplicatesToTell(double target)
    {
        if (ClearlyWorks(target) || ClearlyFails(target))
        {
            return null;
        }

        var gap = Share.Value - target;
        var needed = Math.Floor(Intervals.Z * Intervals.Z * target * (1 - target) / (gap * gap)) + 1;
        return needed <= Scenario.MaxReplicates ? (int)needed : null;
    }
}
