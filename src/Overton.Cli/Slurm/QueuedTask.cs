namespace Overton.Cli.Slurm;

/// <summary>A task of one of a folder's jobs, as the queue shows it. <c>Index</c> is 0 outside an array.</summary>
internal sealed record QueuedTask(SlurmJob Job, int Index, string State, string Reason)
{
    private static readonly string[] WaitingStates =
    [
        "pending",
        "configuring",
        "power_up_node",
        "expediting",
        "requeued",
        "requeue_hold",
        "requeue_fed",
        "resv_del_hold",
        "special_exit",
    ];

    /// <summary>Slurm is clearing up after it, so it computes nothing more, unless it was requeued.</summary>
    public bool IsEnding => State is "completing" or "stage_out";

    /// <summary>It has yet to read the manifest, or was requeued or held and will read it again.</summary>
    public bool IsWaiting => WaitingStates.Contains(State);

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
