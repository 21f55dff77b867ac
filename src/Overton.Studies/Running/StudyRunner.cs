using System.Collections;
using System.Runtime.ExceptionServices;
using Overton.Engine;

namespace Overton.Studies;

/// <summary>Computes the runs of one shard that are not done yet, on several threads, and hands over each finished batch.</summary>
internal sealed class StudyRunner(Design design, BitArray done, Shard shard)
{
    private readonly BatchPlanner _planner = new(design);

    public Action<Heartbeat>? Beat { get; init; }

    /// <summary>Replicate by replicate, so that an unfinished study covers all cells evenly.</summary>
    public IEnumerable<(int Replicate, Pack Pack)> Work => Replicates.SelectMany(PacksOf, (replicate, pack) => (replicate, pack));

    private IEnumerable<int> Replicates => Enumerable.Range(1, design.Scenario.Replicates);

    /// <summary>Gives the number of runs computed. After a failure or a cancellation, all that was stored is complete.</summary>
    public long Run(int threads, Action<IReadOnlyList<(RunRecord, Trajectory?)>> store, IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        var (batches, runs, cost) = Work.Aggregate((0L, 0L, 0.0), (sum, item) => (sum.Item1 + 1, sum.Item2 + item.Pack.Conditions.Length, sum.Item3 + item.Pack.Cost));
        var meter = new ProgressMeter(runs, cost, progress, Beat);
        meter.Add(0);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var queue = Replicates
            .SelectMany(replicate => SharedStart.Arrange(design, replicate, PacksOf(replicate)), (replicate, item) => (replicate, item.Pack, item.Start))
            .GetEnumerator();
        var queueLock = new Lock();
        Exception? failure = null;
        var workers = Enumerable.Range(0, (int)Math.Min(threads, batches))
            .Select(_ => Task.Factory.StartNew(Drain, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WaitAll([.. workers], CancellationToken.None);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return runs;

        (int, Pack, SharedStart?)? Next()
        {
            lock (queueLock)
            {
                return queue.MoveNext() ? queue.Current : null;
            }
        }

        void Drain()
        {
            try
            {
                while (Next() is var (replicate, pack, start))
                {
                    meter.Started(pack);
                    store(Compute(replicate, pack, start, meter, stop.Token));
                    meter.Stored(pack);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
                stop.Cancel();
            }
        }
    }

    private IEnumerable<Pack> PacksOf(int replicate) => _planner.Plan(
        condition => !done[(int)design.SlotOf(condition, replicate)] && _planner.ShardOf(condition, replicate, shard.Count) == shard.Index, LaneWidths.Widest);

    private (RunRecord, Trajectory?)[] Compute(int replicate, Pack pack, SharedStart? start, ProgressMeter meter, CancellationToken cancellation)
    {
        var costPerPost = pack.Cost / pack.Shape.Duration;
        void Advanced(long posts) => meter.Add(posts * costPerPost);

        var batch = start?.Branch(pack, Advanced, cancellation) ?? new Batch([.. pack.Conditions.Select(condition => design[condition])], design.Scenario.Seed, replicate);
        var trajectories = pack.Conditions.Select(condition => design.IsRecorded(condition, replicate) ? Trajectory.For(design.Scenario, pack.Shape) : null).ToArray();
        Trajectory.Run(batch, trajectories, Advanced, cancellation);
        return [.. pack.Conditions.Select((condition, lane) => (new RunRecord(design.IdOf(condition), replicate, batch.Result(lane)), trajectories[lane]))];
    }
}
