using System.Globalization;
using Overton.Interventions;
using Overton.Measures;

namespace Overton.Studies.Scenarios;

/// <summary>
/// The [threshold] table: the least of a key, or the greatest where less asks more, at which the mean of a measure
/// is at most the target.
/// </summary>
internal sealed record ThresholdQuestion(ArmKey Key, Extent Range, Quantity Measure, double Target, int FreshReplicates)
    : Question
{
    /// <summary>
    /// With the baseline, these fill the widest lanes. The number is fixed, so that every machine gives the same
    /// answer.
    /// </summary>
    public const int Candidates = 15;

    /// <summary>Candidates keep four significant digits, so that an answer is easy to type.</summary>
    private const string CandidateFormat = "G4";

    public bool SeeksGreatest => Key.Option.Effort is Effort.Earlier or Effort.Smaller;

    /// <summary>Effort runs from 0, the weakest or latest end of the range, to 1.</summary>
    public static double[] Evenly(double from, double to) =>
        [.. Enumerable.Range(0, Candidates).Select(step => from + ((to - from) * step / (Candidates - 1)))];

    public object ValueAt(double effort)
    {
        var rangeRises = Range.From < Range.To;
        var startsStrongest = SeeksGreatest ? rangeRises : !rangeRises;
        var place = startsStrongest ? 1 - effort : effort;
        var digits = Range.At((decimal)place, 1).ToString(CandidateFormat, CultureInfo.InvariantCulture);
        var rounded = decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
        return Range.Value(Math.Clamp(rounded, Range.Least, Range.Greatest));
    }

    /// <summary>Efforts that round to the same value count once.</summary>
    public List<double> Distinct(IEnumerable<double> efforts, Scenario scenario) =>
        [.. efforts.DistinctBy(effort => scenario.Canonical(ValueAt(effort)))];

    public Axis AxisAt(IEnumerable<double> efforts) =>
        new([Key], [.. efforts.Select(effort => new[] { ValueAt(effort) })]);
}
