using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies;

/// <summary>One row of runs.csv.</summary>
/// <param name="Run">Its number, from 1.</param>
/// <param name="Cell">Its cell's number, from 1.</param>
/// <param name="Arm">Its arm's name.</param>
/// <param name="Replicate">From 1.</param>
/// <param name="Model">The model, with the cell's swept values applied.</param>
/// <param name="Result">How it ended.</param>
public sealed record StudyRun(long Run, int Cell, string Arm, int Replicate, ModelSettings Model, RunResult Result);

/// <summary>One arm, pooled over all cells and paired with the baseline. A measure is null where no pair bears on it.</summary>
public sealed class ArmSummary
{
    internal ArmSummary(string name, Pool pool) =>
        (Name, Runaway, Difference, Prevention, Reversal, Backfire) = (
            name,
            pool.Runaway,
            pool.Difference,
            pool.Prevention,
            pool.Reversal,
            pool.Backfire
        );

    /// <summary>The arm's name.</summary>
    public string Name { get; }

    /// <summary>The share of runs that end runaway.</summary>
    public Measure? Runaway { get; }

    /// <summary>That share less the baseline's.</summary>
    public Measure? Difference { get; }

    /// <summary>The share of the baseline's runaways that were stopped before their onset.</summary>
    public Measure? Prevention { get; }

    /// <summary>The share of the baseline's runaways that were undone after their onset.</summary>
    public Measure? Reversal { get; }

    /// <summary>The share of the baseline's other runs that this arm turned runaway.</summary>
    public Measure? Backfire { get; }
}

/// <summary>What a finished study found.</summary>
public sealed class StudyResults
{
    private readonly ResultsFolder _folder;

    internal StudyResults(RunStore store, IReadOnlyList<string> warnings)
    {
        Warnings = warnings;
        _folder = store.Folder;
        Arms =
        [
            .. store.Scenario.Arms.Select(
                (arm, index) => new ArmSummary(arm.Name, store.PoolOf(store.Grid.AllCells, index))
            ),
        ];
    }

    /// <summary>The baseline, then the other arms in the scenario's order.</summary>
    public IReadOnlyList<ArmSummary> Arms { get; }

    /// <summary>What the command line would have warned of, such as a file system without locks.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads the runs from the folder one at a time, in the order of runs.csv.</summary>
    public IEnumerable<StudyRun> ReadRuns()
    {
        using var store = new RunStore(_folder, CancellationToken.None);
        var runs =
            from cell in store.Grid.AllCells
            let model = store.Grid.ConditionOf(cell, 0).Model
            from arm in store.Scenario.Arms.Index()
            from run in store.Runs(cell, arm.Index).Index()
            where run.Item is not null
            select new StudyRun(
                store.Grid.RunNumber(cell, arm.Index, run.Index + 1),
                cell + 1,
                arm.Item.Name,
                run.Index + 1,
                model,
                run.Item
            );
        foreach (var run in runs)
        {
            yield return run;
        }
    }
}
