using Overton.Measures;
using Overton.Model;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Running;

/// <summary>The memory that a run takes while it is under way.</summary>
internal static class RunBytes
{
    /// <summary>A summary's objects, and a value that may be missing for each measure.</summary>
    private static readonly int BytesPerSummary = 160 + (16 * MeasureTable.OfTopic.Count);

    /// <summary>Its share of a batch of this width, with its series and its trajectory.</summary>
    public static long Of(Scenario scenario, Shape shape, int width)
    {
        var series = OfSeries(scenario, shape) * SeriesOfRun(scenario);
        var trajectory = SamplesIn(shape, scenario.Trajectories) * 2 * sizeof(float) * shape.Attitudes;
        return (shape.StateBytes(width) / width) + series + trajectory;
    }

    /// <summary>Everyone's, and one for each group.</summary>
    public static int SeriesOfRun(Scenario scenario) => 1 + scenario.Model.GroupNames.Count;

    public static long OfSeries(Scenario scenario, Shape shape) =>
        SamplesIn(shape, scenario.Series) * shape.Topics * BytesPerSummary;

    public static long SamplesIn(Shape shape, ModelTime? interval) =>
        interval is { } time ? new Sampling(time, shape).Count : 0;
}
