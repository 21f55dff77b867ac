using System.Diagnostics;

namespace Overton.Cli.Slurm;

/// <summary>
/// Finds a folder's jobs in Slurm's queue. Job numbers come round again, and sbatch does not always tell them, so a
/// job is known by its working folder and the name of its script.
/// </summary>
internal sealed class SlurmQueue(string resultsFolder, SlurmCommands slurm)
{
    /// <summary>A line break alone would not do, since a path may hold one.</summary>
    private const string RowMark = "<job>";

    private const string RowFormat = RowMark + "%F|%K|%T|%r|%Z|%o";

    /// <summary>The tasks of every job in the folder's log that are still in the queue.</summary>
    public List<QueuedTask> Tasks() => Find(new JobLog(resultsFolder).Read(), withEnded: false);

    /// <summary>
    /// Gives ending tasks a moment to leave. Until then a requeued task looks like a cancelled one, and either may
    /// still be storing runs.
    /// </summary>
    public List<QueuedTask> SettledTasks()
    {
        var clock = Stopwatch.StartNew();
        var tasks = Tasks();
        while (tasks.Exists(task => task.IsEnding) && clock.Elapsed < slurm.TimeLimit / 6)
        {
            slurm.Pause();
            tasks = Tasks();
        }

        return tasks;
    }

    /// <summary>Looks for a job whose number sbatch did not tell. A busy controller may enter it late.</summary>
    public SlurmJob? Identify(SlurmJob job)
    {
        for (var attempt = 1; attempt <= SlurmCommands.Attempts; attempt++)
        {
            slurm.Pause();
            if (Find([job], withEnded: true) is [var task, ..])
            {
                return task.Job;
            }
        }

        return null;
    }

    private static IEnumerable<string?> ClustersOf(SlurmJob job) => job.Cluster?.Split(',') ?? new string?[] { null };

    private static SlurmJob? OwnerOf(Row row, string folder, List<SlurmJob> jobs)
    {
        if (!row.FolderAndCommand.StartsWith(folder + "|", StringComparison.Ordinal))
        {
            return null;
        }

        return jobs.Find(job => job.Script is not null && row.FolderAndCommand.Contains(job.Script))
            ?? jobs.FindLast(job => job.Script is null && job.Id == row.Id);
    }

    /// <summary>The path without symbolic links, which is how Slurm shows a working folder.</summary>
    private static string RealPath(DirectoryInfo folder)
    {
        if (folder.Parent is null)
        {
            return folder.FullName;
        }

        var parent = RealPath(folder.Parent);
        var entry = new DirectoryInfo(Path.Combine(parent, folder.Name));
        return entry.LinkTarget is { } target
            ? RealPath(new DirectoryInfo(Path.Combine(parent, target)))
            : entry.FullName;
    }

    private List<QueuedTask> Find(List<SlurmJob> jobs, bool withEnded)
    {
        var folder = RealPath(new DirectoryInfo(resultsFolder));
        var users = string.Join(',', jobs.Select(job => job.User ?? Environment.UserName).Distinct());
        List<QueuedTask> tasks = [];
        foreach (var cluster in jobs.SelectMany(ClustersOf).Distinct())
        {
            var candidates = jobs.FindAll(job => ClustersOf(job).Contains(cluster));
            foreach (var row in ReadRows(cluster, users, withEnded))
            {
                if (OwnerOf(row, folder, candidates) is { } owner)
                {
                    var job = owner with { Id = row.Id, Cluster = cluster };
                    tasks.Add(new QueuedTask(job, row.Index, row.State, row.Reason));
                }
            }
        }

        return tasks;
    }

    /// <summary>Asks for all the users' jobs, since squeue fails on a job number that Slurm has forgotten.</summary>
    private IEnumerable<Row> ReadRows(string? cluster, string users, bool withEnded)
    {
        List<string> arguments = ["--noheader", "--array", "--all", $"--user={users}", $"--format={RowFormat}"];
        if (cluster is not null)
        {
            arguments.Add($"--clusters={cluster}");
        }

        if (withEnded)
        {
            arguments.Add("--states=all");
        }

        foreach (var text in ("\n" + slurm.Ask("squeue", arguments)).Split("\n" + RowMark))
        {
            if (
                text.Split('|', 5) is [var job, var task, var state, var reason, var paths]
                && long.TryParse(job, out var id)
            )
            {
                var index = int.TryParse(task, out var number) ? number : 0;
                yield return new Row(id, index, state.ToLowerInvariant(), reason, paths);
            }
        }
    }

    private sealed record Row(long Id, int Index, string State, string Reason, string FolderAndCommand);
}
