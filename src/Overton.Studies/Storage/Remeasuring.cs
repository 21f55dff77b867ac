using Overton.Measures;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Storage;

/// <summary>Which runs of earlier releases are computed again, for the measures that they lack.</summary>
internal sealed class Remeasuring(Func<RunResult, bool> isNeeded)
{
    public static Remeasuring None { get; } = new(_ => false);

    public static Remeasuring All { get; } = new(_ => true);

    /// <summary>Those without a quantity that a question asks about, or that may be calm only by definition.</summary>
    public static Remeasuring ForQuestionsOf(Scenario scenario)
    {
        List<Quantity> asked = [scenario.JudgedBy, scenario.Sensitivity.Measure];
        asked.AddRange(scenario.Questions.OfType<ThresholdQuestion>().Select(question => question.Measure));
        var goals = scenario.Questions.OfType<SearchQuestion>().SelectMany(question => question.Goals);
        asked.AddRange(goals.Select(goal => goal.Quantity));
        var mayRedefine = scenario.MayRedefine;
        return new Remeasuring(run => mayRedefine || asked.Exists(quantity => quantity.ValueIn(run) is null));
    }

    public bool Wants(RunResult run) => !run.HasEveryMeasure && isNeeded(run);
}
