using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Cli.Describing;

/// <summary>A study's size, and how many of its distinct runs are stored.</summary>
internal sealed class StudyCounts(ResultsFolder folder, StudyStatus status)
{
    public string Name => folder.Manifest.Scenario.Name;

    public int Cells => folder.Design.Grid.Cells;

    public IEnumerable<string> Arms => folder.Manifest.Scenario.Arms.Select(arm => arm.Name);

    public int Replicates => folder.Manifest.Scenario.Replicates;

    public int SharedThreads => folder.Manifest.Scenario.SharedThreads;

    public string JudgeBy => folder.Manifest.Scenario.JudgedBy.Name;

    public long Rows => folder.Design.Grid.Runs;

    public long Total => status.Total;

    public long Done => status.Done;

    public long Running => status.Running;

    public long Missing => status.Missing;

    public bool Complete => Done == Total;

    public static StudyCounts Of(ResultsFolder folder) => new(folder, StudyStatus.Of(folder));
}
