using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Cli.Slurm;

/// <summary>Which shards to send: those that lack runs, and that no task in the queue is going to run.</summary>
/// <param name="Shards">How many shards the study is cut into.</param>
/// <param name="Indexes">The shards to send, in order.</param>
/// <param name="RunsToSend">The runs that those lack.</param>
/// <param name="RunsInQueue">The runs that the other shards lack.</param>
internal sealed record Submission(int Shards, IReadOnlyList<int> Indexes, long RunsToSend, long RunsInQueue)
{
    /// <summary>Whether runs that were stored without the newer measures count as lacking.</summary>
    public bool Remeasures { get; init; }

    /// <summary>The indexes as sbatch takes them, as in 1-3,7.</summary>
    public string Ranges
    {
        get
        {
            List<string> ranges = [];
            var first = 0;
            for (var last = 0; last < Indexes.Count; last++)
            {
                if (last + 1 == Indexes.Count || Indexes[last + 1] != Indexes[last] + 1)
                {
                    ranges.Add(first == last ? $"{Indexes[last]}" : $"{Indexes[first]}-{Indexes[last]}");
                    first = last + 1;
                }
            }

            return string.Join(',', ranges);
        }
    }

    public string Description =>
        $"{Say.Count(RunsToSend, "run")} in {Say.Count(Indexes.Count, "task")} ({Ranges} of {Shards})";

    /// <summary>The queue is read before the journals, so that a task that ends in between is not sent again.</summary>
    public static Submission Plan(
        ResultsFolder folder,
        int shards,
        IEnumerable<QueuedTask> queue,
        Remeasuring? remeasuring
    )
    {
        var tasks = queue.Where(task => task.Job.IsArray() && !task.IsEnding).ToList();
        if (tasks.Find(task => task.Job.Shards != shards)?.Job is { } other)
        {
            throw InputException.OfKey(
                "--tasks",
                $"job {other.Id} is still in the queue with {other.Shards} tasks; "
                    + "keep that number, or cancel it first"
            );
        }

        var queued = tasks.Select(task => task.Index).ToHashSet();
        var missing = CountMissingByShard(folder, shards, remeasuring);
        var indexes = Enumerable.Range(1, shards).Where(index => missing[index] > 0).Except(queued).ToList();
        var runsToSend = indexes.Sum(index => missing[index]);
        return new Submission(shards, indexes, runsToSend, missing.Sum() - runsToSend)
        {
            Remeasures = remeasuring is not null,
        };
    }

    private static long[] CountMissingByShard(ResultsFolder folder, int shards, Remeasuring? remeasuring)
    {
        var design = folder.Design;
        var planner = new BatchPlanner(design);
        var done = folder.FindDone(remeasuring);
        var missing = new long[shards + 1];
        for (var condition = 0; condition < design.Count; condition++)
        {
            for (var replicate = 1; replicate <= design.Scenario.Replicates; replicate++)
            {
                if (!done[(int)design.SlotOf(condition, replicate)])
                {
                    missing[planner.ShardOf(condition, replicate, shards)]++;
                }
            }
        }

        return missing;
    }
}
