using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>
/// How far a study has come, whoever is running it. It counts runs to compute, so rows that share a run count once.
/// </summary>
internal sealed record StudyStatus(long Done, long Running, long Missing, int Processes, TimeSpan? TimeLeft)
{
    public long Total => Done + Running + Missing;

    public static StudyStatus Of(ResultsFolder folder)
    {
        var beats = folder.LiveWriters().ToList();
        var left = new StudyRunner(folder).Workload;
        var running = Math.Min(left.Runs, beats.Sum(beat => beat.RunsInFlight));
        var costLeft = left.Cost - beats.Sum(beat => beat.CostInFlight);
        var costPerSecond = beats.Sum(beat => beat.CostPerSecond);
        TimeSpan? time = costPerSecond > 0 ? Estimate.Span(costLeft / costPerSecond) : null;
        return new StudyStatus(folder.Design.DistinctRuns - left.Runs, running, left.Runs - running, beats.Count, time);
    }
}
