using System.Globalization;
using Overton.Studies.Syntax;

namespace Overton.Cli.Slurm;

/// <summary>Decides which of the user's sbatch options and SBATCH_ variables reach each of the two jobs.</summary>
internal sealed class SbatchOptions
{
    private const int MostReportMinutes = 60;

    private static readonly string[] Reserved = ["array", "chdir", "test-only", "wait", "wrap"];

    private static readonly string[] SendingNothing = ["help", "usage", "version"];

    /// <summary>What sizes the array's tasks, and what the report job sets for itself.</summary>
    private static readonly string[] ArrayOnly =
    [
        "cluster",
        "clusters",
        "cores-per-socket",
        "cpus-per-gpu",
        "cpus-per-task",
        "dependency",
        "exclusive",
        "extra-node-info",
        "gpu-bind",
        "gpu-freq",
        "gpus",
        "gpus-per-node",
        "gpus-per-socket",
        "gpus-per-task",
        "gres",
        "gres-flags",
        "mem-per-gpu",
        "mincpus",
        "nodes",
        "ntasks",
        "ntasks-per-core",
        "ntasks-per-gpu",
        "ntasks-per-node",
        "ntasks-per-socket",
        "sockets-per-node",
        "tasks-per-node",
        "time",
        "time-min",
        "tres-bind",
        "tres-per-task",
    ];

    private static readonly string[] ArrayOnlyVariables =
    [
        "SBATCH_CLUSTERS",
        "SLURM_CLUSTERS",
        "SBATCH_EXCLUSIVE",
        "SBATCH_CPUS_PER_GPU",
        "SBATCH_MEM_PER_GPU",
    ];

    private static readonly string[] ArrayOnlyVariablePrefixes = ["SBATCH_GPU", "SBATCH_GRES", "SBATCH_TRES"];

    private readonly List<SbatchOption> _options;

    public SbatchOptions(IEnumerable<string> words, Problems problems)
    {
        // With "mem" among the names, it is not taken for the start of "mem-per-gpu".
        _options = SbatchOption.Parse(words, [.. Reserved, .. SendingNothing, .. ArrayOnly, "mem"]);
        foreach (var option in _options)
        {
            if (ObjectionTo(option) is { } objection)
            {
                problems.Add(default, option.Words[0], objection);
            }
        }

        // It would silence the job's number.
        _options.RemoveAll(option => option.Name == "quiet");
    }

    /// <summary>The clusters that the array may go to, with commas between them; null for the local one.</summary>
    public string? Clusters =>
        ValueOf("clusters") ?? ValueOf("cluster") ?? Variable("SLURM_CLUSTERS") ?? Variable("SBATCH_CLUSTERS");

    public IEnumerable<string> ForArray => _options.SelectMany(option => option.Words);

    public IEnumerable<string> ForReport
    {
        get
        {
            var words = _options.Where(option => !ArrayOnly.Contains(option.Name)).SelectMany(option => option.Words);

            // Where the array has no limit, any that we chose could be above the partition's.
            if ((ValueOf("time") ?? Variable("SBATCH_TIMELIMIT")) is not { } time)
            {
                return words;
            }

            var isShort = Minutes(time) is > 0 and < MostReportMinutes;
            return words.Append(isShort ? $"--time={time}" : $"--time={MostReportMinutes}");
        }
    }

    /// <summary>The first would keep sbatch from returning; the second would make an array of the report job.</summary>
    public static bool IsHiddenFromArray(string variable) => variable is "SBATCH_WAIT" or "SBATCH_ARRAY_INX";

    public static bool IsHiddenFromReport(string variable) =>
        IsHiddenFromArray(variable)
        || ArrayOnlyVariables.Contains(variable)
        || ArrayOnlyVariablePrefixes.Any(prefix => variable.StartsWith(prefix, StringComparison.Ordinal));

    private static string? ObjectionTo(SbatchOption option) =>
        option.Name switch
        {
            "" => "this is not an sbatch option; write each as --name=value",
            var name when SendingNothing.Contains(name) => "with this, sbatch would send no job",
            var name when Reserved.Contains(name) =>
                "overton submit sets this itself; see its --tasks, --at-once, --out and --wait",
            _ => null,
        };

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Reads M, M:S, H:M:S, D-H, D-H:M and D-H:M:S. Anything else, such as UNLIMITED, gives NaN.</summary>
    private static double Minutes(string time)
    {
        double[] minutesPerField = time switch
        {
            _ when time.Contains('-') => [24 * 60, 60, 1, 1.0 / 60],
            _ when time.Count(':') == 2 => [60, 1, 1.0 / 60],
            _ => [1, 1.0 / 60],
        };

        var minutes = 0.0;
        foreach (var (field, unit) in time.Split('-', ':').Zip(minutesPerField))
        {
            minutes += int.TryParse(field, CultureInfo.InvariantCulture, out var count) ? count * unit : double.NaN;
        }

        return minutes;
    }

    private string? ValueOf(string name) => _options.FindLast(option => option.Name == name)?.Value;
}
