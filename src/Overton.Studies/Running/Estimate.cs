using Overton.Engine;
using Overton.Measures;
using Overton.Model;
using Overton.Networks;
using Overton.Studies.Layout;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>The memory and disk that a study will take.</summary>
internal static class Estimate
{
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
        const long PerScorecard = 600;
        const int PerStoredValue = 16;
        const int PerSeriesMean = 25;

        var grid = design.Grid;
        var rowBytes =
            PerRun + (PerSweptKey * grid.Keys.Count) + (PerTopicMeasure * MeasureTable.OfTopic.Count * grid.MostTopics);
        var tables = (grid.Runs * rowBytes) + (PerCellArm * grid.Cells * grid.Arms);
        var scorecards = (grid.Cells + 1L) * (grid.Arms - 1) * (1 + grid.Scenario.Model.GroupNames.Count);
        var journal = design.DistinctRuns * RecordLayout.Latest(grid.MostTopics, grid.Scenario).Size;
        var overTime = 0L;
        if (design.Scenario is not { Trajectories: null, Series: null })
        {
            foreach (var shape in grid.AllCells.Select(cell => Shape.Of(grid.ConditionOf(cell, 0).Model)))
            {
                var samples = RunBytes.SamplesIn(shape, design.Scenario.Series) * RunBytes.SeriesOfRun(design.Scenario);
                var seriesValues = samples * shape.Topics * MeasureTable.OfTopic.Count;
                var attitudes = RunBytes.SamplesIn(shape, design.Scenario.Trajectories) * shape.Attitudes;
                overTime += PerStoredValue * (seriesValues + attitudes) * grid.Scenario.Replicates;
                overTime += PerSeriesMean * seriesValues;
            }
        }

        return journal + tables + (PerScorecard * scorecards) + (overTime * grid.Arms);
    }

    /// <summary>
    /// The most that the process takes: its own size, the design, on each thread the largest batch, and the report.
    /// </summary>
    public static long MemoryBytes(Design design, int threads)
    {
        const long ProgramBytes = 150L << 20;
        const int BytesPerCellArm = 150;
        const int BytesPerEdge = 100;

        var planner = new BatchPlanner(design);
        var packs = planner.Plan(_ => true, LaneWidths.Widest).ToList();
        var largest = packs.Max(pack => BatchBytes(design, pack));
        var batches = Math.Min(threads, planner.FullBatches);
        var edges = design.Scenario.NetworkFiles.Sum(network => (long)network.Graph.Edges);
        var cellArms = (long)design.Grid.Cells * design.Grid.Arms;
        var fixedBytes = ProgramBytes + (BytesPerCellArm * cellArms) + (BytesPerEdge * edges);
        return fixedBytes + (batches * largest) + packs.Max(pack => SeriesReportBytes(design, pack.Shape));
    }

    /// <summary>One arm's means are pooled at a time, and only the thinned curves of all arms are held.</summary>
    private static long SeriesReportBytes(Design design, Shape shape)
    {
        const int BytesPerMean = 48;
        const int BytesPerMeanOfBlocks = 128;
        const int BytesPerPoint = 40;
        const int MostPoints = 4000;
        const int MostCellPanels = 24;

        // The collector may not have freed earlier pools and their runs when the next are made.
        const int HeldAtOnce = 3;

        var scenario = design.Scenario;
        var samples = RunBytes.SamplesIn(shape, scenario.Series);
        var means = samples * (shape.Topics + 1) * (MeasureTable.OfTopic.Count + 1);
        var pool = means * (scenario.Units.AreBlocks ? BytesPerMeanOfBlocks : BytesPerMean);
        var curves = Math.Max(design.Grid.Arms, Math.Min(MostCellPanels, design.Grid.Cells * design.Grid.Arms));
        var points = Math.Min(samples, MostPoints) * curves * MeasureTable.Drawn.Count();
        return (HeldAtOnce * (pool + RunBytes.OfSeries(scenario, shape))) + (BytesPerPoint * points);
    }

    private static long BatchBytes(Design design, Pack pack)
    {
        const int BytesPerGeneratedEdge = 40;

        var shape = pack.Shape;
        var runs = pack.Keys.Length * Math.Min(design.Scenario.SharedThreads, pack.Width);
        var width = LaneWidths.For(Math.Min(runs, pack.Width));
        var edges = shape.Network is GeneratedNetwork network ? network.EdgesAmong(shape.Agents) : 0;

        // A batch's series are encoded for the journal while they are still held.
        var samples = RunBytes.SamplesIn(shape, design.Scenario.Series) * RunBytes.SeriesOfRun(design.Scenario);
        var perRun =
            RunBytes.Of(design.Scenario, shape, width) + (samples * shape.Topics * SeriesSection.BytesPerSummary);
        return (Math.Max(runs, width) * perRun) + (BytesPerGeneratedEdge * edges);
    }
}
