using MathNet.Numerics.Statistics;
using Overton.Model;
using Overton.Packing;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>How long the runs of some studies will take on this machine.</summary>
/// <param name="Likely">If every arm starts as early as it can.</param>
/// <param name="Least">If those that wait for an onset or a measure never do.</param>
internal sealed record TimeEstimate(TimeSpan Likely, TimeSpan Least)
{
    private const int KindsToTime = 3;

    /// <summary>Threads slow each other, but a few show most of that.</summary>
    private const int MostTrialThreads = 4;

    /// <summary>Work of more seconds than this, on one thread, is worth timing again.</summary>
    private const double LongWork = 30;

    private const int TrialsOfLongWork = 5;

    /// <summary>Times a little of the costliest kinds of batch, and scales the others by their planned cost.</summary>
    public static TimeEstimate Of(IReadOnlyList<StudyRunner> studies, int threads)
    {
        var kinds = new Dictionary<BatchKind, KindTotal>();
        var leastCost = 0.0;
        var batches = 0L;
        foreach (var study in studies)
        {
            foreach (var (job, count) in study.Work.CountBy(job => new JobKind(job.Pack, job.Replicates)))
            {
                batches += count * job.Pack.BatchesOf(job.Replicates);
                leastCost += count * job.Pack.IfNoneThatWaitsStarts().CostOf(job.Replicates);
                foreach (var stretch in job.Pack.Plan(job.Replicates))
                {
                    var kind = new BatchKind(job.Pack.Shape, stretch.Factor, DrawsDiffer: job.Replicates > 1);
                    var cost = (kinds.GetValueOrDefault(kind)?.Cost ?? 0) + (count * stretch.Cost);
                    kinds[kind] = new KindTotal(study.Design, stretch, cost);
                }
            }
        }

        if (batches == 0)
        {
            return new TimeEstimate(TimeSpan.Zero, TimeSpan.Zero);
        }

        var trialThreads = (int)
            Math.Min(batches, Math.Min(MostTrialThreads, Math.Min(threads, Environment.ProcessorCount)));
        var timed = kinds.OrderByDescending(kind => kind.Value.Cost).Take(KindsToTime).ToList();
        var timedSeconds = timed.Sum(kind => kind.Value.Cost * SecondsPerCost(kind.Key, kind.Value, trialThreads));
        var secondsPerCost = timedSeconds / timed.Sum(kind => kind.Value.Cost);
        var onEachThread = Math.Ceiling(batches / (double)threads) / batches;
        return new TimeEstimate(
            Estimate.Span(kinds.Values.Sum(kind => kind.Cost) * secondsPerCost * onEachThread),
            Estimate.Span(leastCost * secondsPerCost * onEachThread)
        );
    }

    private static double SecondsPerCost(BatchKind kind, KindTotal total, int threads)
    {
        var shape = kind.Shape;
        var trial = new BatchTrial(total.Design, total.Example, kind.DrawsDiffer);
        var cost = kind.Factor * (BatchCost.OfSetUp(shape) + (shape.Duration * BatchCost.OfPost(shape)));
        List<double> rates = [trial.SecondsOfWholeRun(threads) / cost];

        // A trial is so short that the compiler, or another program, can halve its speed.
        var trials = rates[0] * total.Cost > LongWork ? TrialsOfLongWork : 1;
        while (rates.Count < trials)
        {
            rates.Add(trial.SecondsOfWholeRun(threads) / cost);
        }

        return rates.Median();
    }

    private readonly record struct JobKind(Pack Pack, int Replicates);

    private readonly record struct BatchKind(Shape Shape, double Factor, bool DrawsDiffer);

    private sealed record KindTotal(Design Design, PlannedStretch Example, double Cost);
}
