using System.Collections;
using System.Runtime.ExceptionServices;
using Overton.Engine;
using Overton.Studies.Layout;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>
/// Computes the runs of one shard that are not done yet, on several threads, and hands over each finished batch.
/// </summary>
internal sealed class StudyRunner(Design design, BitArray done, Shard shard)
{
    private readonly BatchPlanner _planner = new(design);

    /// <summary>For a whole study of which nothing is done.</summary>
    public StudyRunner(Design design)
        : this(design, new BitArray((int)design.DistinctRuns), Shard.Whole) { }

    /// <summary>For all that a folder still lacks.</summary>
    public StudyRunner(ResultsFolder folder)
        : this(folder.Design, folder.FindDone(), Shard.Whole) { }

    public Design Design => design;

    public Action<Heartbeat>? Beat { get; init; }

    /// <summary>Replicate by replicate, so that an unfinished study covers all cells evenly.</summary>
    public IEnumerable<PlannedBatch> Work =>
        Replicates.SelectMany(PacksOf, (replicate, pack) => new PlannedBatch(replicate, pack));

    public Workload Workload => Workload.Of(Work);

    private IEnumerable<int> Replicates => Enumerable.Range(1, design.Scenario.Replicates);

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
        meter.Advanced(0);
        var queue = Replicates.SelectMany(replicate => SharedStart.Arrange(design, replicate, PacksOf(replicate)));
        Drain(queue, (int)Math.Min(threads, workload.Batches), ComputeAndStore, cancellation);
        return workload.Runs;

        void ComputeAndStore(QueuedBatch batch, CancellationToken stop)
        {
            meter.Started(batch.Pack);
            store(Compute(batch, meter, stop));
            meter.Stored(batch.Pack);
        }
    }

    /// <summary>The first failure stops the other threads, and is thrown once all have ended.</summary>
    private static void Drain(
        IEnumerable<QueuedBatch> batches,
        int threads,
        Action<QueuedBatch, CancellationToken> work,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var queue = batches.GetEnumerator();
        var queueLock = new Lock();
        Exception? failure = null;
        var workers = Enumerable
            .Range(0, threads)
            .Select(_ =>
                Task.Factory.StartNew(
                    Work,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            );
        Task.WaitAll([.. workers], CancellationToken.None);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        QueuedBatch? Next()
        {
            lock (queueLock)
            {
                return queue.MoveNext() ? queue.Current : null;
            }
        }

        void Work()
        {
            try
            {
                while (Next() is { } batch)
                {
                    work(batch, stop.Token);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
                stop.Cancel();
            }
        }
    }

    private IEnumerable<Pack> PacksOf(int replicate)
    {
        bool IsWanted(int condition) =>
            !done[(int)design.SlotOf(condition, replicate)]
            && _planner.ShardOf(condition, replicate, shard.Count) == shard.Index;

        return _planner.Plan(IsWanted, LaneWidths.Widest);
    }

    private List<FinishedRun> Compute(QueuedBatch queued, ProgressMeter meter, CancellationToken cancellation)
    {
        var pack = queued.Pack;
        var costPerPost = pack.Cost / pack.Shape.Duration;
        void Advanced(long posts) => meter.Advanced(posts * costPerPost);

        var recorder = queued.Start?.Branch(pack, Advanced, cancellation) ?? Begin(queued);
        var trajectories = Array.ConvertAll(pack.Conditions, condition =>
            design.IsRecorded(condition, queued.Replicate) ? Trajectory.For(design.Scenario, pack.Shape) : null
        );
        recorder.Finish(trajectories, Advanced, cancellation);

        List<FinishedRun> finished = [];
        foreach (var (lane, condition) in pack.Conditions.Index())
        {
            var record = new RunRecord(design.IdOf(condition), queued.Replicate, recorder.Batch.Result(lane));
            finished.Add(new FinishedRun(record, trajectories[lane], recorder.Series.ElementAtOrDefault(lane)));
        }

        return finished;
    }

    private Recorder Begin(QueuedBatch queued)
    {
        var conditions = Array.ConvertAll(queued.Pack.Conditions, condition => design[condition]);
        var batch = new Batch(conditions, design.Scenario.Seed, queued.Replicate);
        return new Recorder(batch, conditions.Length, design.Scenario.Series);
    }
}
