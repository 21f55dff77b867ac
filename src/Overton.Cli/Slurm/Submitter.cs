using Overton.Cli.Terminal;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Cli.Slurm;

/// <summary>A study, its folder, and what the user asked of the array.</summary>
internal sealed record SubmitRequest(
    Scenario Scenario,
    string Folder,
    int? Tasks,
    int? AtOnce,
    int Cpus,
    SbatchOptions Options
)
{
    /// <summary>Null without --remeasure.</summary>
    public Remeasuring? Remeasuring { get; init; }
}

/// <summary>Sees to it that every run of a study is stored or in the queue, with a report job to follow.</summary>
internal sealed class Submitter(SubmitRequest request, SlurmCommands slurm)
{
    private const int UsualTasks = 100;

    private readonly JobLog _log = new(request.Folder);
    private readonly SlurmQueue _queue = new(request.Folder, slurm);
    private readonly JobSender _sender = new(request.Folder, slurm);
    private int? _mostTasks;

    public List<SlurmJob> Sent { get; } = [];

    private int MostTasks => _mostTasks ??= ArrayLimit.Ask(slurm, request.Options.Clusters);

    /// <summary>Prints what <see cref="Submit"/> would send, gives the array's script, and changes nothing.</summary>
    public string? Rehearse()
    {
        var folder = Preview();
        var queued = _queue.SettledTasks();
        var plan = Plan(folder, ChooseShards(folder), queued);
        if (plan.Indexes.Count == 0)
        {
            if (ChangesStudy(folder))
            {
                Output.Note($"This would write the changed study to {folder.PathOf(Manifest.FileName)}.");
            }

            SayNothingToSend(plan, queued);
            return null;
        }

        var array = JobScript.ForShards(folder.Path, plan, request.AtOnce, request.Options);
        var cluster = request.Options.Clusters is null ? null : "CLUSTER";
        var report = JobScript.ForReport(folder.Path, ["ARRAY"], cluster, request.Options);
        Output.Text.Write(array.Text);
        Output.Note(
            $"""
            This would send {plan.Description}, after writing {folder.PathOf(Manifest.FileName)}:
              {array.CommandLine}
            and then overton report:
              {report.CommandLine}
            """
        );
        return array.Text;
    }

    /// <summary>Sends what is needed, and says whether any run is still to come.</summary>
    public bool Submit(CancellationToken cancellation)
    {
        // What can be refused without the lock is refused before the lock's file is made.
        ChooseShards(Preview());
        using var held = _log.Lock(cancellation);

        var folder = Preview();
        var shards = ChooseShards(folder);
        var queued = _queue.SettledTasks();
        var plan = Plan(folder, shards, queued);
        var changesStudy = ChangesStudy(folder);

        // Even with nothing to send, since waiting tasks learn of a grown study from the manifest.
        if (changesStudy || plan.Indexes.Count > 0)
        {
            folder = Study.Record(request.Folder, request.Scenario, cancellation);
        }

        if (changesStudy)
        {
            // A task that was waiting a moment ago may have run the old study since.
            Output.Sentence($"{folder.PathOf(Manifest.FileName)} now holds the changed study.");
            queued = _queue.SettledTasks();
            plan = Submission.Plan(folder, shards, queued, request.Remeasuring);
        }

        Send(plan, queued);
        return plan.RunsToSend + plan.RunsInQueue > 0;
    }

    private static bool ChangesStudy(ResultsFolder folder) =>
        File.Exists(folder.PathOf(Manifest.FileName))
        && ResultsFolder.Open(folder.Path, folder.Manifest.Scenario).Manifest.ToJson() != folder.Manifest.ToJson();

    private Submission Plan(ResultsFolder folder, int shards, List<QueuedTask> queued)
    {
        if (ChangesStudy(folder))
        {
            RequireNoStartedArray(folder.Path, queued);
        }

        if (request.Remeasuring is not null)
        {
            RequireRemeasuringArrays(queued);
        }

        return Submission.Plan(folder, shards, queued, request.Remeasuring);
    }

    /// <summary>Growth moves runs between shards, and a task that has started keeps to the study it read.</summary>
    private static void RequireNoStartedArray(string folder, List<QueuedTask> queued)
    {
        var started = queued.Find(task => task.Job.IsArray() && !task.IsWaiting && !task.IsEnding);
        if (started is not null)
        {
            throw InputException.In(
                folder,
                $"array {started.Job.Id} is running the study as it was, so it was left unchanged. "
                    + $"Submit again when the array has ended, or after scancel {started.Job.Id}; "
                    + "finished runs are kept"
            );
        }
    }

    /// <summary>Shards in the queue are not sent again, and those of a plain array would keep their old runs.</summary>
    private void RequireRemeasuringArrays(List<QueuedTask> queued)
    {
        var arrays = queued.Where(task => task.Job.IsArray() && !task.IsEnding).Select(task => task.Job).Distinct();
        foreach (var array in arrays)
        {
            var script = Path.Combine(_log.Folder, array.Script ?? "");
            if (!File.Exists(script) || !JobScript.Remeasures(File.ReadAllText(script)))
            {
                throw InputException.In(
                    request.Folder,
                    $"array {array.Id} is in the queue without --remeasure. "
                        + $"Submit again when it has ended, or after scancel {array.Id}; finished runs are kept"
                );
            }
        }
    }

    private ResultsFolder Preview()
    {
        try
        {
            return ResultsFolder.Preview(request.Folder, request.Scenario);
        }
        catch (InputException refusal) when (refusal.IsBusyFolder)
        {
            // If the other process is one of our tasks, the user needs its array's number.
            RequireNoStartedArray(request.Folder, _queue.SettledTasks());
            throw;
        }
    }

    private static void SayNothingToSend(Submission plan, List<QueuedTask> queued) =>
        Output.Sentence(
            plan.RunsInQueue > 0
                ? $"Nothing to send: what is missing is in the queue ({QueuedTask.Describe(queued)})."
                : "Nothing to send: every run is stored."
        );

    private int ChooseShards(ResultsFolder folder)
    {
        var lastArray = _log.Read().FindLast(job => job.IsArray());
        if (MostTasks < 1)
        {
            throw new InputException(
                "this cluster allows no job arrays (MaxArraySize); send overton run --shard I/N as single jobs"
            );
        }

        var shards = request.Tasks ?? lastArray?.Shards ?? TasksToKeepBusy(folder.Design);
        if (shards > MostTasks)
        {
            throw InputException.OfKey(
                "--tasks",
                $"{shards} is more than this cluster's MaxArraySize permits; allowed: 1 to {MostTasks}"
            );
        }

        return shards;
    }

    /// <summary>No more tasks than there are batches to keep their threads busy.</summary>
    private int TasksToKeepBusy(Design design)
    {
        var planner = new BatchPlanner(design);
        var tasks = Math.Min(planner.Jobs, (planner.FullBatches + request.Cpus - 1) / request.Cpus);
        return (int)Math.Clamp(tasks, 1, Math.Min(MostTasks, UsualTasks));
    }

    private void Send(Submission plan, List<QueuedTask> queued)
    {
        var jobs = queued.Where(task => !task.IsEnding).Select(task => task.Job).Distinct().ToList();
        if (plan.Indexes.Count > 0)
        {
            var script = JobScript.ForShards(request.Folder, plan, request.AtOnce, request.Options);
            var array = _sender.SendArray(script, plan.Shards, request.Options.Clusters);
            Output.Sentence($"Submitted array {array.Id}: {plan.Description}.");
            jobs.Add(array);
            Sent.Add(array);
        }
        else
        {
            SayNothingToSend(plan, queued);
        }

        // An earlier submit may have been cut short between its array and its report job.
        var scripts = _log.Read().ConvertAll(job => job.Script);
        var oldestFirst = jobs.OrderBy(job => scripts.IndexOf(job.Script)).ThenBy(job => job.Id).ToList();
        if (plan.RunsToSend + plan.RunsInQueue > 0 && oldestFirst[^1].IsArray())
        {
            SendReport(oldestFirst.FindAll(job => job.IsArray()));
        }
    }

    private void SendReport(List<SlurmJob> arrays)
    {
        const string Advice = "The array goes on. If no report job follows it, use overton report when it has ended.";

        // A job can wait only for jobs of its own cluster.
        var cluster = arrays[^1].Cluster;
        if (cluster is not null && (cluster == "all" || cluster.Contains(',')))
        {
            throw new SlurmFailure($"Slurm did not say which cluster took the array.\n{Advice}");
        }

        var awaited = arrays.Where(array => array.Cluster == cluster).Select(array => $"{array.Id}");
        var script = JobScript.ForReport(request.Folder, awaited, cluster, request.Options);
        try
        {
            var job = _sender.SendReport(script, cluster);
            Sent.Add(job);
            Output.Sentence($"Submitted report job {job.Id}. Logs: {_log.Folder}. Follow it with overton status.");
        }
        catch (SlurmFailure failure)
        {
            throw new SlurmFailure($"{failure.Message}\n{Advice}");
        }
    }
}
