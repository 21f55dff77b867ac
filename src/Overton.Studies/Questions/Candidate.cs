using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>One candidate in one round, with whether each replicate ran away.</summary>
internal sealed record Candidate(string Round, double Effort, object Value, bool[] RanAway)
{
    public Measure Share => Intervals.Wilson(RanAway.Count(ran => ran), RanAway.Length)!.Value;
}
