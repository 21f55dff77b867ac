using System.Diagnostics;
using Overton.Engine;
using Overton.Interventions;
using Overton.Measures;
using Overton.Model;
using Overton.Networks;
using Overton.Studies.Layout;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>What a study will take on this machine.</summary>
internal static class Estimate
{
    private const int PostsBetweenLooks = 1000;

    private static readonly TimeSpan Trial = TimeSpan.FromMilliseconds(250);

    /// <summary>Times a little of the costliest kind of batch, and scales the others by their planned cost.</summary>
    public static TimeSpan Time(IReadOnlyList<StudyRunner> studies, int threads)
    {
        var kinds = new Dictionary<BatchKind, KindTotal>();
        var cost = 0.0;
        var batches = 0L;
        foreach (var study in studies)
        {
            foreach (var alike in study.Work.CountBy(job => new JobKind(job.Pack, job.Replicates)))
            {
                var (pack, replicates) = alike.Key;
                batches += alike.Value * (((pack.Keys.Length * replicates) - 1L) / pack.Width + 1);
                foreach (var stretch in pack.Plan(replicates))
                {
                    var factor = BatchCost.FactorOf(Array.ConvertAll(stretch.Lanes, lane => lane.Needs));
                    var kind = new BatchKind(pack.Shape, factor);
                    var costSoFar = kinds.GetValueOrDefault(kind).Cost;
                    kinds[kind] = new KindTotal(study.Design, stretch, costSoFar + (alike.Value * stretch.Cost));
                    cost += alike.Value * stretch.Cost;
                }
            }
        }

        if (batches == 0)
        {
            return TimeSpan.Zero;
        }

        var (costliest, total) = kinds.MaxBy(kind => kind.Value.Cost);
        var shape = costliest.Shape;
        var wholeRunCost = costliest.Factor * (BatchCost.OfSetUp(shape) + (shape.Duration * BatchCost.OfPost(shape)));
        var secondsPerCost = SecondsFor(total.Design, shape, total.Example) / wholeRunCost;
        var rounds = Math.Ceiling(batches / (double)threads);
        return Span(rounds * secondsPerCost * cost / batches);
    }

    /// <summary>An estimate can be absurd, and must not overflow.</summary>
    public static TimeSpan Span(double seconds) => TimeSpan.FromSeconds(Math.Clamp(seconds, 0, 1e10));

    /// <summary>The journal, the tables and any trajectories; figures add a few megabytes.</summary>
    public static long DiskBytes(Design design)
    {
        // Rough sizes of rows, in CSV and Parquet together.
        const int PerRun = 40;
        const int PerSweptKey = 12;
        const int PerTopicMeasure = 23;
        const long PerCellArm = 200;
        const int PerStoredValue = 16;
        const int PerSeriesMean = 25;

        var grid = design.Grid;
        var rowBytes =
            PerRun + (PerSweptKey * grid.Keys.Count) + (PerTopicMeasure * MeasureTable.OfTopic.Count * grid.MostTopics);
        var tables = (grid.Runs * rowBytes) + (PerCellArm * grid.Cells * grid.Arms);
        var journal = design.DistinctRuns * RecordLayout.Latest(grid.MostTopics, grid.Scenario.Model).Size;
        var overTime = 0L;
        if (design.Scenario is not { Trajectories: null, Series: null })
        {
            foreach (var shape in grid.AllCells.Select(cell => Shape.Of(grid.ConditionOf(cell, 0).Model)))
            {
                var seriesValues =
                    RunBytes.SamplesIn(shape, design.Scenario.Series) * shape.Topics * MeasureTable.OfTopic.Count;
                var attitudes = RunBytes.SamplesIn(shape, design.Scenario.Trajectories) * shape.Attitudes;
                overTime += PerStoredValue * (seriesValues + attitudes) * grid.Scenario.Replicates;
                overTime += PerSeriesMean * seriesValues;
            }
        }

        return journal + tables + (overTime * grid.Arms);
    }

    /// <summary>
    /// The most that the process takes: its own size, the design, and on each thread the largest batch.
    /// </summary>
    public static long MemoryBytes(Design design, int threads)
    {
        const long ProgramBytes = 150L << 20;
        const int BytesPerCellArm = 150;
        const int BytesPerEdge = 100;

        var planner = new BatchPlanner(design);
        var largest = planner.Plan(_ => true, LaneWidths.Widest).Max(pack => BatchBytes(design, pack));
        var batches = Math.Min(threads, planner.FullBatches);
        var edges = design.Scenario.NetworkFiles.Sum(network => (long)network.Graph.Edges);
        var cellArms = (long)design.Grid.Cells * design.Grid.Arms;
        return ProgramBytes + (BytesPerCellArm * cellArms) + (BytesPerEdge * edges) + (batches * largest);
    }

    private static long BatchBytes(Design design, Pack pack)
    {
        const int BytesPerGeneratedEdge = 40;

        var shape = pack.Shape;
        var runs = pack.Keys.Length * Math.Min(design.Scenario.SharedThreads, pack.Width);
        var width = LaneWidths.For(Math.Min(runs, pack.Width));
        var edges = shape.Network is GeneratedNetwork network ? network.EdgesAmong(shape.Agents) : 0;
        return (Math.Max(runs, width) * RunBytes.Of(design.Scenario, shape, width)) + (BytesPerGeneratedEdge * edges);
    }

    private static double SecondsFor(Design design, Shape shape, PlannedStretch stretch)
    {
        var conditions = Array.ConvertAll(stretch.Lanes, lane => StartedAtOnce(design[lane.Condition]));
        Batch NewBatch() => new(conditions, design.Scenario.Seed, replicate: 1);

        // Once untimed, so that the kernel is compiled.
        NewBatch().AdvanceTo(PostsBetweenLooks);

        var clock = Stopwatch.StartNew();
        var batch = NewBatch();
        var setUp = clock.Elapsed;
        do
        {
            batch.AdvanceTo(batch.Time + PostsBetweenLooks);
        } while (batch.Time < shape.Duration && clock.Elapsed - setUp < Trial);

        if (batch.Time < shape.Duration)
        {
            var posting = (clock.Elapsed - setUp) * shape.Duration / batch.Time;
            return (setUp + posting).TotalSeconds;
        }

        // Short batches are repeated until the trial is over.
        var finished = 1;
        for (; clock.Elapsed < Trial; finished++)
        {
            NewBatch().AdvanceTo(shape.Duration);
        }

        return clock.Elapsed.TotalSeconds / finished;
    }

    /// <summary>A batch is slower with its interventions in force, and spends most of its time so.</summary>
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

    private readonly record struct JobKind(Pack Pack, int Replicates);

    private readonly record struct BatchKind(Shape Shape, double Factor);

    private readonly record struct KindTotal(Design Design, PlannedStretch Example, double Cost);
}
