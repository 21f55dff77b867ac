namespace Overton.Studies.Running;

/// <summary>One replicate of a pack: what a thread takes at a time.</summary>
internal sealed record PlannedBatch(int Replicate, Pack Pack);

/// <summary>The size of some planned work. The cost is the planner's.</summary>
internal readonly record struct Workload(long Batches, long Runs, double Cost)
{
    public static Workload Of(IEnumerable<PlannedBatch> work)
    {
        var total = default(Workload);
        foreach (var batch in work)
        {
            total = total.Plus(batch.Pack);
        }

        return total;
    }

    public Workload Plus(Pack pack) => new(Batches + 1, Runs + pack.Conditions.Length, Cost + pack.Cost);
}
