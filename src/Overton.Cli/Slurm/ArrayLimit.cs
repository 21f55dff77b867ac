using System.Text.RegularExpressions;

namespace Overton.Cli.Slurm;

/// <summary>The most tasks that a cluster allows in one array.</summary>
internal static partial class ArrayLimit
{
    /// <summary>Slurm's default MaxArraySize is 1001.</summary>
    private const int Usual = 1000;

    public static int Ask(SlurmCommands slurm, string? clusters)
    {
        // scontrol takes one cluster only.
        string[] where = clusters is null ? [] : [$"--clusters={clusters.Split(',')[0]}"];
        string configuration;
        try
        {
            configuration = slurm.Ask("scontrol", [.. where, "show", "config"]);
        }
        catch (SlurmFailure)
        {
            // sbatch will have its own say, and a better one.
            return Usual;
        }

        return Setting().Matches(configuration).Select(TasksAllowedBy).DefaultIfEmpty(Usual).Min();
    }

    /// <summary>Indexes must be below MaxArraySize, and ours start at 1.</summary>
    private static int TasksAllowedBy(Match setting)
    {
        var value = int.Parse(setting.Groups["value"].Value);
        return setting.Groups["name"].Value == "MaxArraySize" ? value - 1 : value;
    }

    [GeneratedRegex(@"(?<name>MaxArraySize|max_array_tasks)\s*=\s*(?<value>\d{1,9})")]
    private static partial Regex Setting();
}
