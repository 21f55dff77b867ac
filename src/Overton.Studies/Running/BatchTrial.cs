using System.Diagnostics;
using Overton.Engine;
using Overton.Interventions;
using Overton.Studies.Layout;

namespace Overton.Studies.Running;

/// <summary>Times a short stretch of a planned batch.</summary>
internal sealed class BatchTrial(Design design, PlannedStretch stretch, bool drawsDiffer)
{
    private const int PostsBetweenLooks = 1000;

    private static readonly TimeSpan Length = TimeSpan.FromMilliseconds(150);

    /// <summary>The mean over several threads that run it at once.</summary>
    public double SecondsOfWholeRun(int threads)
    {
        // Once untimed, so that the kernel is compiled.
        NewBatch().AdvanceTo(PostsBetweenLooks);

        var trials = new Task<double>[threads];
        for (var index = 0; index < threads; index++)
        {
            trials[index] = Task.Factory.StartNew(
                Time,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        return Task.WhenAll(trials).GetAwaiter().GetResult().Average();
    }

    /// <summary>A planned lane has its interventions in force.</summary>
    private static Condition StartedAtOnce(Condition condition)
    {
        var started = condition.Interventions.Select(each =>
            each with
            {
                At = ModelTime.Posts(0),
                AfterOnset = null,
                Watch = null,
                Lasts = null,
                Until = null,
                Repeats = 1,
                Strength = Math.Max(each.Strength, each.StrengthTo ?? 0),
                StrengthTo = null,
                PositionTo = null,
            }
        );
        return condition with { Interventions = [.. started] };
    }

    private Batch NewBatch()
    {
        var seed = design.Scenario.Seed;
        var conditions = Array.ConvertAll(stretch.Lanes, lane => StartedAtOnce(design[lane.Condition]));
        if (!drawsDiffer)
        {
            return new Batch(conditions, seed, replicate: 1);
        }

        List<Lane> lanes = [];
        foreach (var (index, condition) in conditions.Index())
        {
            var people = new People(condition.Model.Agents, seed, replicate: index + 1);
            lanes.Add(new Lane(new LaneSetting(condition.Model, people), [new Course(condition)]));
        }

        return new Batch(lanes, new ThreadSource(seed, Replicate: 1));
    }

    private double Time()
    {
        var clock = Stopwatch.StartNew();
        var batch = NewBatch();
        var duration = batch.Shape.Duration;
        var setUp = clock.Elapsed;
        do
        {
            batch.AdvanceTo(batch.Time + PostsBetweenLooks);
        } while (batch.Time < duration && clock.Elapsed - setUp < Length);

        if (batch.Time < duration)
        {
            return setUp.TotalSeconds + ((clock.Elapsed - setUp).TotalSeconds * duration / batch.Time);
        }

        // Short batches are repeated until the trial is over.
        var finished = 1;
        for (; clock.Elapsed < Length; finished++)
        {
            NewBatch().AdvanceTo(duration);
        }

        return clock.Elapsed.TotalSeconds / finished;
    }
}
