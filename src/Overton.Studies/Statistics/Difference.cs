using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>One arm's value less another's, as a mean over the pairs in which both runs have it.</summary>
internal sealed record Difference(Quantity Quantity)
{
    public long Pairs { get; init; }

    /// <summary>The pairs whose two values are not the same.</summary>
    public long UnequalPairs { get; init; }

    /// <summary>The replicates that have at least one of the pairs.</summary>
    public int Replicates { get; init; }

    /// <summary>How many equal blocks those replicates are worth; null unless they share their threads.</summary>
    public int? Blocks { get; init; }

    /// <summary>The independent values behind the interval.</summary>
    public int Units => Blocks ?? Replicates;

    /// <summary>The first arm's mean over the pairs.</summary>
    public double? Value { get; init; }

    /// <summary>The other arm's.</summary>
    public double? Subtracted { get; init; }

    /// <summary>Null without pairs.</summary>
    public double? Mean { get; init; }

    /// <summary>Null where the runs show nothing of how much the mean can vary.</summary>
    public Measure? Interval { get; init; }

    /// <summary>The same, wide enough that all the intervals that were asked for hold together.</summary>
    public Measure? Corrected { get; init; }

    public DifferenceReading Reading =>
        this switch
        {
            { Pairs: 0 } => DifferenceReading.NoPairs,
            { UnequalPairs: 0 } => DifferenceReading.AllEqual,
            { Units: 1 } => DifferenceReading.CannotTell,
            { Interval: null } => DifferenceReading.Constant,
            { Interval.Low: > 0 } => DifferenceReading.Higher,
            { Interval.High: < 0 } => DifferenceReading.Lower,
            _ => DifferenceReading.CannotTell,
        };

    public string ReadingInWords =>
        Reading switch
        {
            DifferenceReading.NoPairs => "no pairs",
            DifferenceReading.AllEqual => "all equal",
            DifferenceReading.Constant => "constant",
            DifferenceReading.Higher => "higher",
            DifferenceReading.Lower => "lower",
            _ => "cannot tell",
        };
}
