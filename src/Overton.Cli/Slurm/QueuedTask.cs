namespace Overton.Cli.Slurm;

/// <summary>A task of one of a folder's jobs, as the queue shows it. <c>Index</c> is 0 outside an array.</summary>
internal sealed record QueuedTask(SlurmJob Job, int Index, string State, string Reason)
{
    /// <summary>Slurm is clearing up after it, so it computes nothing more, unless it was requeued.</summary>
    public bool IsEnding => State is "completing" or "stage_out";

    /// <summary>It has yet to read the manifest.</summary>
    public bool IsWaiting => State is "pending" or "configuring" or "requeued" or "requeue_hold" or "requeue_fed";

    private string StateAndReason => State == "pending" && Reason != "None" ? $"{State} ({Reason})" : State;

    /// <summary>As in "array 7: 2 running, 1 pending (Resources); report job 8: 1 pending (Dependency)".</summary>
    public static string Describe(IEnumerable<QueuedTask> tasks)
    {
        List<string> jobs = [];
        foreach (var job in tasks.GroupBy(task => task.Job))
        {
            var kind = job.Key.IsArray() ? "array" : "report job";
            var states = job.CountBy(task => task.StateAndReason).Select(state => $"{state.Value} {state.Key}");
            jobs.Add($"{kind} {job.Key.Id}: {string.Join(", ", states)}");
        }

        return string.Join("; ", jobs);
    }
}
