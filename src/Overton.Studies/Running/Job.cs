namespace Overton.Studies.Running;

/// <summary>One run to compute: a condition's key, and a replicate from 1.</summary>
internal readonly record struct PlannedRun(PackingKey Key, int Replicate);

/// <summary>A pack's runs on one set of threads: what a thread of the processor takes at a time.</summary>
/// <param name="Pack">Its conditions.</param>
/// <param name="Replicates">How many it has, all of one block.</param>
/// <param name="Runs">Those of them that are wanted.</param>
internal sealed record Job(Pack Pack, int Replicates, IReadOnlyList<PlannedRun> Runs)
{
    public double Cost => Pack.CostOf(Replicates);
}
