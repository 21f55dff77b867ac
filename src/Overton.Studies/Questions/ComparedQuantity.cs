using Overton.Measures;
using Overton.Settings;

namespace Overton.Studies.Questions;

/// <summary>A number that each run of a pair may have, and that can therefore be subtracted.</summary>
/// <param name="Name">An outcome's word, or a name from the table of measures.</param>
/// <param name="ValueIn">Null where it is undefined, or was not stored.</param>
internal sealed record ComparedQuantity(string Name, Func<RunResult, double?> ValueIn)
{
    /// <summary>Set if the number is 1 for a run that ended so, and 0 for any other.</summary>
    public Outcome? Outcome { get; init; }

    /// <summary>From 1; null for a quantity of the whole run.</summary>
    public int? Topic { get; init; }

    /// <summary>The outcomes, then the measures topic by topic, then the costs.</summary>
    public static List<ComparedQuantity> All(int topics)
    {
        List<ComparedQuantity> all = [];
        foreach (var outcome in Enum.GetValues<Outcome>())
        {
            all.Add(
                new ComparedQuantity(Words.Of(outcome), run => run.Outcome == outcome ? 1 : 0) { Outcome = outcome }
            );
        }

        foreach (var topic in Enumerable.Range(0, topics))
        {
            all.AddRange(MeasureTable.OfTopic.Select(measure => OfTopic(measure, topic)));
        }

        all.AddRange(MeasureTable.Costs.Select(cost => new ComparedQuantity(cost.Name, run => run.ValueOf(cost))));
        return all;
    }

    private static ComparedQuantity OfTopic(TopicMeasure measure, int topic) =>
        new(measure.Name, run => run.Topics.ElementAtOrDefault(topic)?.ValueOf(measure)) { Topic = topic + 1 };
}
