using Overton.Studies.Running;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies;

/// <summary>What a finished study found.</summary>
public sealed class StudyResults
{
    private readonly ResultsFolder _folder;

    internal StudyResults(RunStore store, IReadOnlyList<string> warnings)
    {
        Warnings = warnings;
        _folder = store.Folder;
        JudgedBy = store.Scenario.JudgedBy.Name;
        Arms = [.. Enumerable.Range(0, store.Grid.Arms).Select(arm => new ArmSummary(store, arm))];
    }

    /// <summary>The outcome or measure that verdicts follow: the scenario's <c>judge_by</c>.</summary>
    public string JudgedBy { get; }

    /// <summary>The baseline, then the other arms in the scenario's order.</summary>
    public IReadOnlyList<ArmSummary> Arms { get; }

    /// <summary>What the command line would have warned of, such as a file system without locks.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads the runs from the folder one at a time, in the order of runs.csv.</summary>
    public IEnumerable<StudyRun> ReadRuns()
    {
        using var store = new RunStore(_folder, CancellationToken.None);
        foreach (var run in RunsIn(store))
        {
            yield return run;
        }
    }

    /// <summary>
    /// Reads every run's samples one at a time, in the order of series.parquet; none without <c>series</c>.
    /// </summary>
    public IEnumerable<StudySample> ReadSeries()
    {
        using var store = new RunStore(_folder, CancellationToken.None);
        foreach (var run in RunsIn(store))
        {
            var series = store.FindOrRepeatSeries(store.Grid.Locate(run.Run), CancellationToken.None);
            for (var sample = 0; sample < series?.Length; sample++)
            {
                yield return new StudySample(run, series.TimeOf(sample), series.Samples[sample]);
            }
        }
    }

    private static IEnumerable<StudyRun> RunsIn(RunStore store)
    {
        foreach (var (cell, arm, replicate, _, result) in RunsTable.RowsOf(store, CancellationToken.None))
        {
            var number = store.Grid.RunNumber(cell, arm, replicate);
            var model = store.Grid.ConditionOf(cell, 0).Model;
            yield return new StudyRun(number, cell + 1, store.Scenario.Arms[arm].Name, replicate, model, result);
        }
    }
}
