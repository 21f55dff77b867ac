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
        var total = default(Workload);
        foreach (var study in studies)
        {
            foreach (var pack in study.Work.Select(batch => batch.Pack))
            {
                var kind = new BatchKind(pack.Shape, LaneWidths.For(pack.Conditions.Length), pack.Mixed);
                var costSoFar = kinds.GetValueOrDefault(kind).Cost;
                kinds[kind] = new KindTotal(study.Design, pack, costSoFar + pack.Cost);
                total = total.Plus(pack);
            }
        }

        if (total.Batches == 0)
        {
            return TimeSpan.Zero;
        }

        var costliest = kinds.Values.MaxBy(kind => kind.Cost);
        var secondsPerCost = SecondsFor(costliest.Design, costliest.Example) / costliest.Example.Cost;
        var secondsPerBatch = secondsPerCost * total.Cost / total.Batches;
        var rounds = Math.Ceiling(total.Batches / (double)threads);
        return Span(rounds * secondsPerBatch);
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
                var seriesValues = SamplesIn(shape, design.Scenario.Series) * shape.Topics * MeasureTable.OfTopic.Count;
                var attitudes = SamplesIn(shape, design.Scenario.Trajectories) * shape.Attitudes;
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
        const int BytesPerSummary = 400;

        var shape = pack.Shape;
        var width = LaneWidths.For(pack.Conditions.Length);
        var edges = shape.Network is GeneratedNetwork network ? network.EdgesAmong(shape.Agents) : 0;
        var samples = SamplesIn(shape, design.Scenario.Trajectories);
        var series = SamplesIn(shape, design.Scenario.Series) * shape.Topics * BytesPerSummary * pack.Conditions.Length;
        var trajectories = samples * 2 * sizeof(float) * shape.Attitudes * pack.Conditions.Length;
        return shape.StateBytes(width) + (BytesPerGeneratedEdge * edges) + trajectories + series;
    }

    private static long SamplesIn(Shape shape, ModelTime? interval) =>
        interval is { } time ? shape.SamplesAt(time.ToPosts(shape.Agents)) : 0;

    private static double SecondsFor(Design design, Pack pack)
    {
        var conditions = Array.ConvertAll(pack.Conditions, index => StartedAtOnce(design[index]));
        Batch NewBatch() => new(conditions, design.Scenario.Seed, replicate: 1);

        // Once untimed, so that the kernel is compiled.
        NewBatch().AdvanceTo(PostsBetweenLooks);

        var clock = Stopwatch.StartNew();
        var batch = NewBatch();
        var setUp = clock.Elapsed;
        do
        {
            batch.AdvanceTo(batch.Time + PostsBetweenLooks);
        } while (batch.Time < pack.Shape.Duration && clock.Elapsed - setUp < Trial);

        if (batch.Time < pack.Shape.Duration)
        {
            var posting = (clock.Elapsed - setUp) * pack.Shape.Duration / batch.Time;
            return (setUp + posting).TotalSeconds;
        }

        // Short batches are repeated until the trial is over.
        var finished = 1;
        for (; clock.Elapsed < Trial; finished++)
        {
            NewBatch().AdvanceTo(pack.Shape.Duration);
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

    private readonly record struct BatchKind(Shape Shape, int Width, bool Mixed);

    private readonly record struct KindTotal(Design Design, Pack Example, double Cost);
}
