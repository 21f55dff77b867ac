using Overton.Measures;

namespace Overton;

/// <summary>The measures of one topic. Two summaries are equal if the five values named here are.</summary>
/// <param name="Outcome">The topic's own state.</param>
/// <param name="Spread">The mean absolute deviation of attitudes in each person's most used identity.</param>
/// <param name="Latent">
/// The mean distance beyond the window, weighted by how little each identity is used; negative inside it.
/// </param>
/// <param name="LatentOutside">The same, with attitudes inside the window counting as 0.</param>
/// <param name="LargestCluster">The share of people in the largest cluster of those attitudes.</param>
public sealed record TopicSummary(
    Outcome Outcome,
    double Spread,
    double Latent,
    double LatentOutside,
    double LargestCluster
)
{
    /// <summary>A value for each row of the table of measures. The first four rows are the properties above.</summary>
    private double?[] _values = [];

    /// <summary>
    /// A measure by its name in runs.csv, such as "spread"; null where it is undefined, or was not stored.
    /// </summary>
    /// <exception cref="ArgumentException">No measure has this name.</exception>
    public double? this[string measure] => ValueOf(MeasureTable.Topic(measure));

    /// <inheritdoc/>
    public bool Equals(TopicSummary? other) =>
        other is not null
        && Outcome == other.Outcome
        && Spread.Equals(other.Spread)
        && Latent.Equals(other.Latent)
        && LatentOutside.Equals(other.LatentOutside)
        && LargestCluster.Equals(other.LargestCluster);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Outcome, Spread, Latent, LatentOutside, LargestCluster);

    internal static TopicSummary Of(TopicState topic) =>
        Of(Classifier.Judge(topic), [.. MeasureTable.OfTopic.Select(measure => measure.Compute(topic))]);

    internal static TopicSummary Of(Outcome outcome, double?[] values)
    {
        double Named(int index) => values[index] ?? double.NaN;
        return new TopicSummary(outcome, Named(0), Named(1), Named(2), Named(3)) { _values = values };
    }

    /// <summary>
    /// Measures are only ever added at the end, so a run that has a later one was stored with this one.
    /// </summary>
    internal bool WasStoredWith(TopicMeasure measure) =>
        measure.Index < _values.Length && Array.FindIndex(_values, measure.Index, value => value is not null) >= 0;

    /// <summary>The value, or the amount that an empty one stands for.</summary>
    internal double? AmountOf(TopicMeasure measure) =>
        ValueOf(measure) ?? (WasStoredWith(measure) ? measure.WhenEmpty : null);

    internal double? ValueOf(TopicMeasure measure) =>
        measure.Index switch
        {
            0 => Spread,
            1 => Latent,
            2 => LatentOutside,
            3 => LargestCluster,
            _ => measure.Index < _values.Length ? _values[measure.Index] : null,
        };
}
