using Overton.Settings;

namespace Overton.Measures;

/// <summary>
/// A number of a run that a question can ask about: an outcome, a measure or a cost. It is empty where the run has
/// nothing to measure or was stored without it, unless the measure's row gives an amount for the first case.
/// </summary>
/// <param name="Name">As a scenario writes it.</param>
/// <param name="Label">As it labels an axis.</param>
/// <param name="Meaning">What its mean over runs is, in a line.</param>
internal sealed record Quantity(string Name, string Label, string Meaning)
{
    public static Quantity Runaway { get; } = OfOutcome(Outcome.Runaway);

    /// <summary>What every arm is held against, whatever the study is judged by. Lower is better.</summary>
    public static IReadOnlyList<Quantity> Scorecard { get; } =
    [Runaway, Named("beyond"), Named("extremity"), Named("division"), Named("unsaid"), Named("prevalence")];

    /// <summary>Null for an outcome, which is 1 for a run that ended so and 0 for any other.</summary>
    public MeasureRow? Row { get; private init; }

    /// <summary>From 1; null for a quantity of the whole run.</summary>
    public int? Topic { get; private init; }

    public bool IsOutcome => Row is null;

    /// <summary>It is what the platform did, and not how people ended.</summary>
    public bool IsCost => Row is RunMeasure;

    /// <summary>The name without a topic's number.</summary>
    public string MeasureName => Row?.Name ?? Name;

    public double Least => Row?.Least ?? 0;

    public double Greatest => Row?.Greatest ?? 1;

    /// <summary>Lower is better in it: it is a measure of people, or an outcome that is polarized.</summary>
    public bool CanJudge => Row is TopicMeasure || (IsOutcome && Counts(Outcome.Runaway));

    public bool IsShare => Least == 0 && Greatest == 1;

    /// <summary>
    /// The outcomes, the measures on the topic where they are highest, the costs, and then each topic.
    /// </summary>
    public static List<Quantity> All(int topics)
    {
        List<Quantity> all =
        [
            .. Enum.GetValues<Outcome>().Select(OfOutcome),
            new("polarized", "Polarized", "the share of runs that end constrained or runaway"),
            .. MeasureTable.OfTopic.Select(Of),
            .. MeasureTable.OfRun.Where(measure => measure.IsCost).Select(Of),
        ];
        foreach (var topic in Enumerable.Range(1, topics))
        {
            all.AddRange(MeasureTable.OfTopic.Select(measure => OnTopic(measure, topic)));
        }

        return all;
    }

    /// <summary>Any but a measure of one topic.</summary>
    public static Quantity Named(string name) => All(topics: 0).Single(quantity => quantity.Name == name);

    public static Quantity Of(MeasureRow row)
    {
        var meaning = row is TopicMeasure ? $"{row.Meaning}, on the topic where it is highest" : row.Meaning;
        return new Quantity(row.Name, row.Label, meaning) { Row = row };
    }

    public double? ValueIn(RunResult run) =>
        Row switch
        {
            RunMeasure cost => run.ValueOf(cost),
            TopicMeasure measure when Topic is { } topic => run.Topics.ElementAtOrDefault(topic - 1)?.AmountOf(measure),
            TopicMeasure measure => run.Topics.Max(topic => topic.AmountOf(measure)),
            _ => Counts(run.Outcome) ? 1 : 0,
        };

    private static Quantity OfOutcome(Outcome outcome) =>
        new(Words.Of(outcome), outcome.ToString(), "the share of runs that end so") { Counted = outcome };

    private static Quantity OnTopic(TopicMeasure measure, int topic) =>
        new($"{measure.Name}_{topic}", $"{measure.Label}, topic {topic}", $"{measure.Meaning}, on topic {topic}")
        {
            Row = measure,
            Topic = topic,
        };

    /// <summary>The one outcome that counts; null for any but consensus.</summary>
    private Outcome? Counted { get; init; }

    private bool Counts(Outcome outcome) => Counted is null ? outcome != Outcome.Consensus : outcome == Counted;
}
