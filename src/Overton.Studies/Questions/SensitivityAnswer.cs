using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Questions;

internal static class SensitivityAnswer
{
    /// <summary>The indices of a complete study on a Sobol design; null if its outcome never varies.</summary>
    public static SobolIndices? Of(RunStore store)
    {
        var question = store.Scenario.Sensitivity;
        var outcomes = store.Grid.AllCells.Select(cell =>
            store.Runs(cell, question.Arm).Select(run => question.Of(run!)).ToArray()
        );
        return Sobol.Estimate([.. outcomes], store.Grid.Keys.Count);
    }
}
