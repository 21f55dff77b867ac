using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>One candidate in one round, with the measure's strict value in each replicate.</summary>
internal sealed record Candidate(
    string Round,
    double Effort,
    object Value,
    Quantity Measure,
    double[] Runs,
    Units Units
)
{
    /// <summary>How far apart the runs of the whole round ended, which is how far a rare one of these might.</summary>
    public double LeastInRound { get; init; }

    public double GreatestInRound { get; init; }

    /// <summary>Of the values that runs.csv has.</summary>
    public Measure MeanAsCounted { get; init; }

    public Measure Mean => (Measure.IsOutcome ? Share : MeanOfMeasure) with { Value = Runs.Average() };

    private Measure Share => Means.Of(Runs.Cast<double?>(), Units).Share()!.Value;

    private Measure MeanOfMeasure
    {
        get
        {
            var mean = RunningMean.Of(Runs.Chunk(Units.ReplicatesPerBlock).Select(block => block.Average()));
            var greatest = Measure.IsShare && LeastInRound == GreatestInRound ? 1 : GreatestInRound;
            return mean.AllowingForRare(LeastInRound, greatest).CutTo(Measure.Least, Measure.Greatest);
        }
    }

    public bool ClearlyWorks(double target) => Mean.High < target;

    public bool ClearlyFails(double target) => Mean.Low > target;

    /// <summary>
    /// The fewest replicates at which the interval would leave out the target. Null if it already does, or if the mean
    /// is so near the target that no study may have enough. With blocks it is on the high side, since it takes further
    /// runs to be worth no more than these.
    /// </summary>
    public int? ReplicatesToTell(double target)
    {
        if (ClearlyWorks(target) || ClearlyFails(target))
        {
            return null;
        }

        var (mean, low, high) = Mean;
        var gap = mean - target;
        var reach = gap < 0 ? high - mean : mean - low;
        var needed = Measure.IsOutcome
            ? TrialsToTell(target, gap) * RunsPerTrial(mean)
            : Math.Floor(Runs.Length * reach * reach / (gap * gap)) + 1;
        needed = Math.Ceiling(needed / Units.ReplicatesPerBlock) * Units.ReplicatesPerBlock;
        return needed <= Scenario.MaxReplicates ? (int)needed : null;
    }

    private static double TrialsToTell(double target, double gap) =>
        Math.Floor(Intervals.Z * Intervals.Z * target * (1 - target) / (gap * gap)) + 1;

    private double RunsPerTrial(double share) =>
        Units.AreBlocks
            ? Runs.Length / BlockSums.Of(Runs.Cast<double?>(), Units).EffectiveSize(share * (1 - share))
            : 1;
}
