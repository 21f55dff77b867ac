using Overton.Measures;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>The [sensitivity] table: whose outcome the sampled keys should explain.</summary>
internal sealed record SensitivityQuestion(string Measure, int Arm)
{
    /// <summary>What can be explained. A topic's measure is taken on the topic where it is highest.</summary>
    public static ChoiceDomain Measures { get; } =
        new(["runaway", "polarized", .. MeasureTable.OfTopic.Select(measure => measure.Name)]);

    public static bool CanBeAsked(Scenario scenario) =>
        scenario is { Sample.Points: >= 8, Axes.Count: 1, Replicates: >= 2 }
        && (long)scenario.Sample.Points * (scenario.Sample.Keys.Count + 2) <= Scenario.MaxCells;

    /// <summary>The scenario with the Sobol design as its cells.</summary>
    public static Scenario Study(Scenario scenario)
    {
        if (
            scenario.Sample is not { } sample
            || scenario.Axes.Count > 1
            || scenario.Replicates < 2
            || sample.Points < 8
        )
        {
            throw new InputException(
                "overton sensitivity needs a [sample] of at least 8 points, no [sweep], and at least 2 replicates to tell chance from the keys' effects"
            );
        }

        return (long)sample.Points * (sample.Keys.Count + 2) > Scenario.MaxCells
            ? throw new InputException(
                $"sample.points: with {sample.Keys.Count} keys, allowed: up to {Scenario.MaxCells / (sample.Keys.Count + 2)}"
            )
            : ScenarioChecks.Checked(scenario with { Axes = [sample.SobolDesign(scenario.Seed)] });
    }

    public double Of(RunResult run) =>
        Measure switch
        {
            "runaway" => run.Outcome == Outcome.Runaway ? 1 : 0,
            "polarized" => run.Outcome != Outcome.Consensus ? 1 : 0,
            _ => MeasureTable.Topic(Measure).HighestIn(run)
                ?? throw new InputException(
                    $"sensitivity.measure: {Measure} has no value in some runs; choose another measure"
                ),
        };
}
