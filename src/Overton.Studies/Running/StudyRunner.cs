using System.Collections;
using Overton.Engine;
using Overton.Studies.Layout;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>
/// Computes the runs of one shard that are not done yet, on several threads, and hands them over as they finish.
/// </summary>
internal sealed class StudyRunner(Design design, BitArray done, Shard shard)
{
    private readonly BatchPlanner _planner = new(design);
    private List<Pack>? _allPacks;

    /// <summary>For a whole study of which nothing is done.</summary>
    public StudyRunner(Design design)
        : this(design, new BitArray((int)design.DistinctRuns), Shard.Whole) { }

    /// <summary>For all that a folder still lacks.</summary>
    public StudyRunner(ResultsFolder folder)
        : this(folder.Design, folder.FindDone(), Shard.Whole) { }

    public Design Design => design;

    public Action<Heartbeat>? Beat { get; init; }

    /// <summary>Block by block of replicates, so that an unfinished study covers all cells evenly.</summary>
    public IEnumerable<Job> Work =>
        Enumerable.Range(1, design.Scenario.Replicates).Chunk(design.Scenario.SharedThreads).SelectMany(JobsOf);

    public Workload Workload => Workload.Of(Work);

    /// <summary>The posts that the latest run computed, summed over the lanes that were in use.</summary>
    public long PostsComputed { get; private set; }

    /// <summary>
    /// Gives the number of runs computed. After a failure or a cancellation, all that was stored is complete.
    /// </summary>
    public long Run(
        int threads,
        Action<IReadOnlyList<FinishedRun>> store,
        IProgress<StudyProgress>? progress,
        CancellationToken cancellation
    )
    {
        var workload = Workload;
        var meter = new ProgressMeter(workload, progress, Beat);
        meter.Advanced(cost: 0, posts: 0);
        var queue = new WorkQueue();
        var pieces = Work.Select(
            Action<CancellationToken> (job) => stop => new RunningJob(design, job, meter, store).Run(queue, stop)
        );
        queue.Drain(pieces, (int)Math.Min(threads, workload.Runs), cancellation);
        PostsComputed = meter.Posts;
        return workload.Runs;
    }

    private bool IsWanted(int condition, int replicate) =>
        !done[(int)design.SlotOf(condition, replicate)]
        && _planner.ShardOf(condition, replicate, shard.Count) == shard.Index;

    private IEnumerable<Job> JobsOf(int[] block)
    {
        foreach (var pack in PacksOf(block))
        {
            var replicates = block.Where(replicate => pack.Keys.Any(key => IsWanted(key.Condition, replicate)));
            foreach (var together in replicates.Chunk(pack.Width))
            {
                var runs = together.SelectMany(_ => pack.Keys, (replicate, key) => new PlannedRun(key, replicate));
                yield return new Job(
                    pack,
                    together.Length,
                    [.. runs.Where(run => IsWanted(run.Key.Condition, run.Replicate))]
                );
            }
        }
    }

    /// <summary>Most blocks want every condition, and so have the same packs.</summary>
    private IEnumerable<Pack> PacksOf(int[] block)
    {
        bool IsWantedInBlock(int condition)
        {
            foreach (var replicate in block)
            {
                if (IsWanted(condition, replicate))
                {
                    return true;
                }
            }

            return false;
        }

        var packs = _planner.Plan(IsWantedInBlock, LaneWidths.Widest);
        return Enumerable.Range(0, design.Count).All(IsWantedInBlock) ? _allPacks ??= [.. packs] : packs;
    }
}
