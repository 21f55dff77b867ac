using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Overton.Cli;

/// <summary>A job that sbatch accepted. An array knows how many shards its tasks are numbered among; a report job has 0.</summary>
internal sealed record SlurmJob(long Id, string? Cluster, int Shards);

/// <summary>A task that is still in the queue; <c>Index</c> is 0 outside an array.</summary>
internal sealed record QueuedTask(SlurmJob Job, int Index, string State, string Reason);

/// <summary>Talks to Slurm through its commands. Arguments go as a list, never through a shell.</summary>
internal static partial class SlurmClient
{
    /// <summary>Slurm's default MaxArraySize is 1001.</summary>
    private const int UsualMostTasks = 1000;

    /// <summary>Indexes must be below MaxArraySize, and ours start at 1; max_array_tasks may allow fewer still.</summary>
    public static int MostTasks()
    {
        try
        {
            var limits = ArrayLimit().Matches(Execute("scontrol", ["show", "config"]));
            return limits.Select(limit => int.Parse(limit.Groups[2].Value) - (limit.Groups[1].Value == "MaxArraySize" ? 1 : 0)).DefaultIfEmpty(UsualMostTasks).Min();
        }
        catch (CommandFailure)
        {
            // sbatch will have its own say, and a better one.
            return UsualMostTasks;
        }
    }

    public static SlurmJob Submit(string script, IEnumerable<string> options, string workingFolder, int shards)
    {
        var answer = Execute("sbatch", ["--parsable", .. options], script, workingFolder);
        return JobId().Match(answer) is { Success: true } match
            ? new SlurmJob(long.Parse(match.Groups[1].Value), match.Groups[2].Success ? match.Groups[2].Value : null, shards)
            : throw new CommandFailure($"sbatch gave no job number, but: {answer.Trim()}");
    }

    /// <summary>Asks for all the user's jobs, since squeue fails on a job number that Slurm has forgotten.</summary>
    public static List<QueuedTask> Queued(IReadOnlyList<SlurmJob> jobs) =>
    [
        .. from cluster in jobs.GroupBy(job => job.Cluster)
           let options = cluster.Key is null ? [] : new[] { $"--clusters={cluster.Key}" }
           from line in Execute("squeue", ["--noheader", "--array", "--all", $"--user={Environment.UserName}", "--format=%F|%K|%T|%r", .. options]).Split('\n')
           let fields = line.Trim().Split('|', 4)
           from job in cluster
           where fields.Length == 4 && fields[0] == $"{job.Id}"
           select new QueuedTask(job, int.TryParse(fields[1], out var index) ? index : 0, fields[2].ToLowerInvariant(), fields[3]),
    ];

    private static string Execute(string program, IEnumerable<string> arguments, string input = "", string? workingFolder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = workingFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's defaults for squeue could hide our jobs, or show finished ones.
        start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList().ForEach(name => start.Environment.Remove(name));
        try
        {
            using var process = Process.Start(start)!;
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            try
            {
                process.StandardInput.Write(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // It quit before reading, and its own message says why.
            }

            process.WaitForExit();
            return process.ExitCode == 0 ? output.Result : throw new CommandFailure($"{program} refused: {errors.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new CommandFailure($"{program} was not found. Use a login node of a Slurm cluster, where it is on the PATH; or run here with overton run");
        }
    }

    [GeneratedRegex(@"(MaxArraySize|max_array_tasks)\s*=\s*(\d{1,9})")]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(\d{1,18})(?:;(\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
