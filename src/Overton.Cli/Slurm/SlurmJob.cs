namespace Overton.Cli.Slurm;

/// <summary>A job that was handed to sbatch, as <see cref="JobLog"/> stores it.</summary>
/// <param name="Id">Null if sbatch never told it.</param>
/// <param name="Cluster">Null for the local one. Without an id, the clusters that were asked for.</param>
/// <param name="Shards">How many shards an array's tasks are numbered among; 0 for a report job.</param>
/// <param name="Script">Its script's unique name, by which the queue shows it. Older lists have none.</param>
/// <param name="User">Who sent it, since colleagues may share a folder. Older lists have none.</param>
internal sealed record SlurmJob(long? Id, string? Cluster, int Shards, string? Script = null, string? User = null)
{
    public bool IsArray() => Shards > 0;
}
