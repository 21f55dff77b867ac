using Overton.Measures;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>A number that every run has, and that a search can minimise or limit.</summary>
/// <param name="Name">As a scenario writes it.</param>
/// <param name="Label">As it labels an axis.</param>
/// <param name="ValueIn">Null where it is undefined.</param>
internal sealed record SearchQuantity(string Name, string Label, Func<RunResult, double?> ValueIn)
{
    /// <summary>It is 1 for a run that ended so, and 0 for any other.</summary>
    public bool IsOutcome { get; init; }

    /// <summary>It is what the platform did, and not how people ended.</summary>
    public bool IsCost { get; init; }

    public double Least { get; init; }

    public double Greatest { get; init; } = double.PositiveInfinity;

    public bool IsShare => Least == 0 && Greatest == 1;

    /// <summary>A topic's measure is taken on the topic where it is highest, unless its name ends in a topic.</summary>
    public static List<SearchQuantity> All(int topics)
    {
        List<SearchQuantity> all = [];
        foreach (var outcome in Enum.GetValues<Outcome>())
        {
            all.Add(OfOutcome(Words.Of(outcome), outcome.ToString(), ended => ended == outcome));
        }

        all.Add(OfOutcome("polarized", "Polarized", ended => ended != Outcome.Consensus));
        foreach (var measure in MeasureTable.OfTopic)
        {
            all.Add(OfTopic(measure, measure.Name, measure.Label, measure.HighestIn));
        }

        all.AddRange(
            MeasureTable.OfRun.Where(measure => (measure.CostLabel ?? measure.Label) is not null).Select(OfRun)
        );
        foreach (var topic in Enumerable.Range(1, topics))
        {
            foreach (var measure in MeasureTable.OfTopic)
            {
                var label = $"{measure.Label}, topic {topic}";
                all.Add(
                    OfTopic(measure, $"{measure.Name}_{topic}", label, run => run.Topics[topic - 1].ValueOf(measure))
                );
            }
        }

        return all;
    }

    private static SearchQuantity OfOutcome(string name, string label, Func<Outcome, bool> counts) =>
        new(name, label, run => counts(run.Outcome) ? 1 : 0) { IsOutcome = true, Greatest = 1 };

    private static SearchQuantity OfTopic(
        TopicMeasure measure,
        string name,
        string label,
        Func<RunResult, double?> valueIn
    )
    {
        // It is empty when no silent attitude lies outside the window, which is the best case.
        double? whenEmpty = measure.Name == "silent_distance" ? 0 : null;
        return new SearchQuantity(name, label, run => valueIn(run) ?? whenEmpty)
        {
            Least = measure.Least,
            Greatest = measure.Greatest,
        };
    }

    private static SearchQuantity OfRun(RunMeasure measure) =>
        new(measure.Name, measure.CostLabel ?? measure.Label ?? measure.Name, run => run.ValueOf(measure))
        {
            IsCost = true,
            Greatest = measure.Greatest,
        };
}
