using Overton.Studies;

namespace Overton.Cli;

/// <summary>Which shards to send: those that have missing runs and are not in the queue already.</summary>
internal sealed record Submission(int Shards, IReadOnlyList<int> Indexes, long Runs, IReadOnlyList<QueuedTask> Queued)
{
    private const int UsualTasks = 100;

    public static Submission Plan(ResultsFolder folder, int? tasks, int cpus)
    {
        var log = new JobLog(folder);
        var queued = log.Queued().Where(task => task.Job.Shards > 0).ToList();
        var (design, done, most) = (folder.Design, folder.FindDone(), SlurmClient.MostTasks());
        var planner = new BatchPlanner(design);

        // No more tasks than there are batches to keep their threads busy.
        var shards = tasks ?? log.Read().LastOrDefault(job => job.Shards > 0)?.Shards
            ?? (int)Math.Clamp((planner.FullBatches + cpus - 1) / cpus, 1, Math.Clamp(most, 1, UsualTasks));
        if (shards > most)
        {
            throw new InputException(most < 1
                ? "this cluster allows no job arrays (MaxArraySize); send overton run --shard I/N as single jobs"
                : $"--tasks: {shards} is more than this cluster's MaxArraySize permits; allowed: 1 to {most}");
        }

        if (queued.Find(task => task.Job.Shards != shards) is { } other)
        {
            throw new InputException($"--tasks: job {other.Job.Id} is still in the queue with {other.Job.Shards} tasks; keep that number, or cancel it first");
        }

        var missing = new long[shards + 1];
        for (var condition = 0; condition < design.Count; condition++)
        {
            for (var replicate = 1; replicate <= design.Scenario.Replicates; replicate++)
            {
                missing[planner.ShardOf(condition, replicate, shards)] += done[(int)design.SlotOf(condition, replicate)] ? 0 : 1;
            }
        }

        queued.Where(task => task.Index <= shards).ToList().ForEach(task => missing[task.Index] = 0);
        return new Submission(shards, [.. Enumerable.Range(1, shards).Where(index => missing[index] > 0)], missing.Sum(), queued);
    }
}
