using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Questions;

/// <param name="Indices">Null if the runs show no variance to share out.</param>
/// <param name="IsConstant">Whether the measure is the same in every run.</param>
/// <param name="Starts">In how many runs the arm started.</param>
internal sealed record SensitivityAnswer(SobolIndices? Indices, bool IsConstant, ArmStarts Starts)
{
    /// <summary>Takes a complete study on a Sobol design.</summary>
    public static SensitivityAnswer Of(RunStore store)
    {
        var question = store.Scenario.Sensitivity;
        var outcomes = store.Grid.AllCells.Select(OutcomesIn);
        return Of(store.Scenario, [.. outcomes], ArmStarts.In(store, question.Arm));

        double[] OutcomesIn(int cell)
        {
            var levels = Levels(cell, question.Arm);
            return [.. question.IsEffect ? levels.Zip(Levels(cell, 0), (arm, baseline) => arm - baseline) : levels];
        }

        IEnumerable<double> Levels(int cell, int arm) =>
            store.Runs(cell, arm).Select(run => question.Measure.RequiredIn(run!, "sensitivity.measure"));
    }

    /// <summary>Takes each of the design's rows with its outcome in each replicate.</summary>
    public static SensitivityAnswer Of(Scenario study, IReadOnlyList<double[]> outcomes, ArmStarts starts)
    {
        var isConstant = outcomes.All(row => row.All(value => value == outcomes[0][0]));
        var indices = Sobol.Estimate(outcomes, study.SweptKeys.Count());
        if (indices is null)
        {
            return new SensitivityAnswer(null, isConstant, starts);
        }

        // Another arm's key is known to explain nothing, however few the runs.
        var applies = study.SweptKeys.Select(key => key.Affects(study.Sensitivity.Arm)).ToList();
        indices = indices with
        {
            FirstOrder = ZeroUnlessApplied(indices.FirstOrder),
            Total = ZeroUnlessApplied(indices.Total),
        };
        return new SensitivityAnswer(indices, isConstant, starts);

        List<Measure> ZeroUnlessApplied(IReadOnlyList<Measure> shares) =>
            [.. shares.Select((share, key) => applies[key] ? share : share with { Low = 0, High = 0 })];
    }
}
