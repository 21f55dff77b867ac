using Overton.Model;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Running;

/// <summary>The memory that a run takes while it is under way.</summary>
internal static class RunBytes
{
    private const int BytesPerSummary = 400;

    /// <summary>Its share of a batch of this width, with its series and its trajectory.</summary>
    public static long Of(Scenario scenario, Shape shape, int width)
    {
        var series = SamplesIn(shape, scenario.Series) * shape.Topics * BytesPerSummary;
        var trajectory = SamplesIn(shape, scenario.Trajectories) * 2 * sizeof(float) * shape.Attitudes;
        return (shape.StateBytes(width) / width) + series + trajectory;
    }

    public static long SamplesIn(Shape shape, ModelTime? interval) =>
        interval is { } time ? new Sampling(time, shape).Count : 0;
}
