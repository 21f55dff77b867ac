using System.Globalization;

namespace Overton.Studies.Running;

internal static class CpuAllocation
{
    public const int MaxThreads = 4096;

    /// <summary>
    /// The runtime already counts affinity masks and container quotas; Slurm may grant fewer CPUs without enforcing it.
    /// </summary>
    public static int Threads =>
        Math.Min(
            Environment.ProcessorCount,
            Granted("SLURM_CPUS_PER_TASK") ?? Granted("SLURM_CPUS_ON_NODE") ?? int.MaxValue
        );

    private static int? Granted(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), CultureInfo.InvariantCulture, out var cpus)
        && cpus > 0
            ? cpus
            : null;
}
