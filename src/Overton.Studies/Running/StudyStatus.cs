namespace Overton.Studies;

/// <summary>How far a study has come, whoever is running it. It counts runs to compute, so rows that share a run count once.</summary>
internal sealed record StudyStatus(long Done, long Running, long Missing, int Processes, TimeSpan? TimeLeft)
{
    public long Total => Done + Running + Missing;

    public static StudyStatus Of(ResultsFolder folder)
    {
        var beats = folder.LiveWriters().ToList();
        var (left, cost) = new StudyRunner(folder.Design, folder.FindDone(), Shard.Whole).Work
            .Aggregate((0L, 0.0), (sum, item) => (sum.Item1 + item.Pack.Conditions.Length, sum.Item2 + item.Pack.Cost));
        var (running, rate) = (Math.Min(left, beats.Sum(beat => beat.RunsInFlight)), beats.Sum(beat => beat.CostPerSecond));
        TimeSpan? time = rate > 0 ? TimeSpan.FromSeconds(Math.Clamp((cost - beats.Sum(beat => beat.CostInFlight)) / rate, 0, 1e10)) : null;
        return new StudyStatus(folder.Design.DistinctRuns - left, running, left - running, beats.Count, time);
    }
}
