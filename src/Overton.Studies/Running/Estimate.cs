using System.Diagnostics;
using Overton.Engine;
using Overton.Model;
using Overton.Networks;
using Overton.Studies.Layout;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>What a study will take on this machine.</summary>
internal static class Estimate
{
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
        var grid = design.Grid;
        var rowBytes = 40 + (12 * grid.Keys.Count) + (90 * grid.MostTopics);
        var bytes =
            (design.DistinctRuns * RecordLayout.Latest(grid.MostTopics).Size)
            + (grid.Runs * rowBytes)
            + (grid.Cells * grid.Arms * 200L);
        if (design.Scenario.Trajectories is { } interval)
        {
            var shapes = grid.AllCells.Select(cell => Shape.Of(grid.ConditionOf(cell, 0).Model));
            bytes +=
                shapes.Sum(shape => shape.SamplesAt(interval.ToPosts(shape.Agents)) * shape.Attitudes)
                * 16
                * grid.Arms
                * grid.Scenario.Replicates;
        }

        return bytes;
    }

    /// <summary>The most that the process takes: its own size, the design, and on each thread the largest batch.</summary>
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
        var width = LaneWidths.For(pack.Conditions.Length);
        var edges = shape.Network is GeneratedNetwork network ? network.EdgesAmong(shape.Agents) : 0;
        var samples = design.Scenario.Trajectories is { } interval
            ? shape.SamplesAt(interval.ToPosts(shape.Agents))
            : 0;
        var trajectories = samples * 2 * sizeof(float) * shape.Attitudes * pack.Conditions.Length;
        return shape.StateBytes(width) + (BytesPerGeneratedEdge * edges) + trajectories;
    }

    private static double SecondsFor(Design design, Pack pack)
    {
        // Interventions start at once here, since a batch is slower with them and spends most of its time so.
        var conditions = pack
            .Conditions.Select(index => design[index])
            .Select(condition =>
                condition with
                {
                    Interventions =
                    [
                        .. condition.Interventions.Select(each =>
                            each with
                            {
                                At = ModelTime.Posts(0),
                                AfterOnset = null,
                                Lasts = null,
                            }
                        ),
                    ],
                }
            )
            .ToList();
        new Batch(conditions, design.Scenario.Seed, 1).AdvanceTo(1000);

        var clock = Stopwatch.StartNew();
        for (var finished = 0; ; finished++)
        {
            var batch = new Batch(conditions, design.Scenario.Seed, 1);
            var started = clock.Elapsed;
            do
            {
                batch.AdvanceTo(batch.Time + 1000);
            } while (batch.Time < pack.Shape.Duration && (finished > 0 || clock.Elapsed - started < Trial));

            if (batch.Time < pack.Shape.Duration || clock.Elapsed > Trial)
            {
                return (started + ((clock.Elapsed - started) * pack.Shape.Duration / batch.Time)).TotalSeconds
                    / (finished + 1);
            }
        }
    }

    private readonly record struct BatchKind(Shape Shape, int Width, bool Mixed);

    private readonly record struct KindTotal(Design Design, Pack Example, double Cost);
}
