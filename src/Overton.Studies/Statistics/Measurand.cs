using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>A number that a pool takes from each run, and the range within which its mean's interval stays.</summary>
internal sealed record Measurand(Func<RunResult, double?> ValueIn, double Least, double Greatest)
{
    public static Measurand Of(Quantity quantity) => new(quantity.ValueIn, quantity.Least, quantity.Greatest);

    /// <summary>On the topic where it is highest, in the runs that have it.</summary>
    public static Measurand Highest(TopicMeasure measure) => new(measure.HighestIn, measure.Least, measure.Greatest);

    public static Measurand Share(Func<RunResult, double?> valueIn) => new(valueIn, Least: 0, Greatest: 1);

    public static Measurand Unbounded(Func<RunResult, double?> valueIn) =>
        new(valueIn, double.NegativeInfinity, double.PositiveInfinity);
}
