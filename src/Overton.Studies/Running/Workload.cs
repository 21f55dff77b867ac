namespace Overton.Studies.Running;

/// <summary>The size of some planned work. The cost is the planner's.</summary>
internal readonly record struct Workload(long Jobs, long Runs, double Cost)
{
    public static Workload Of(IEnumerable<Job> jobs)
    {
        var total = default(Workload);
        foreach (var job in jobs)
        {
            total = new Workload(total.Jobs + 1, total.Runs + job.Runs.Count, total.Cost + job.Cost);
        }

        return total;
    }
}
