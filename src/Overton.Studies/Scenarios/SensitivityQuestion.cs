using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Scenarios;

/// <summary>The [sensitivity] table: whose outcome the sampled keys should explain.</summary>
internal sealed record SensitivityQuestion(Quantity Measure, int Arm) : Question
{
    private const int LeastPoints = 8;
    private const int LeastReplicates = 2;

    /// <summary>The arm's paired difference from the baseline is explained, in place of its level.</summary>
    public bool IsEffect { get; init; }

    public static bool CanBeAsked(Scenario scenario) =>
        scenario is { Sample.Points: >= LeastPoints, Axes.Count: 1, Replicates: >= LeastReplicates }
        && scenario.SharedThreads == 1
        && scenario.Sample.Points <= MostPoints(scenario.Sample);

    /// <summary>The scenario with the Sobol design as its cells.</summary>
    public static Scenario Study(Scenario scenario)
    {
        if (
            scenario
            is not { Sample: { Points: >= LeastPoints } sample, Axes.Count: <= 1, Replicates: >= LeastReplicates }
        )
        {
            throw new InputException(
                $"overton sensitivity needs a [sample] of at least {LeastPoints} points, no [sweep], "
                    + $"and at least {LeastReplicates} replicates to tell chance from the keys' effects"
            );
        }

        if (scenario.SharedThreads > 1)
        {
            throw InputException.OfKey(
                SharedThreadsKey.Name,
                "overton sensitivity measures chance between independent replicates; allowed with it: 1"
            );
        }

        var mostPoints = MostPoints(sample);
        if (sample.Points > mostPoints)
        {
            throw InputException.OfKey("sample.points", $"with {sample.Keys.Count} keys, allowed: up to {mostPoints}");
        }

        return ScenarioChecks.Checked(scenario with { Axes = [sample.SobolDesign(scenario.Seed)] });
    }

    private static int MostPoints(SampleDesign sample) => Scenario.MaxCells / Sobol.RowsPerPoint(sample.Keys.Count);
}
