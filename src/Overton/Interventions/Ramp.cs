using Overton.Model;

namespace Overton.Interventions;

/// <summary>
/// Moves an intervention's values in a straight line. They take a step at each mark, and arrive at the last mark
/// before the intervention has lasted its time.
/// </summary>
internal static class Ramp
{
    /// <summary>The intervention with the values that it has at this time, if it began at that one.</summary>
    public static Intervention At(long time, long start, Intervention intervention, Shape shape)
    {
        if (!intervention.Ramps)
        {
            return intervention;
        }

        var end = start + intervention.Lasts!.Value.ToPosts(shape.Agents);
        var latestStep = Math.Max(start, shape.MarkAtOrBefore(time));
        var lastStep = shape.MarkAtOrBefore(end - 1);
        var part = latestStep == start ? 0 : (double)(latestStep - start) / (lastStep - start);
        return intervention with
        {
            Strength = Between(intervention.Strength, intervention.StrengthTo, part),
            Position = Between(intervention.Position, intervention.PositionTo, part),
        };
    }

    private static double Between(double from, double? to, double part)
    {
        if (to is not { } target)
        {
            return from;
        }

        // Rounding must not keep it from arriving.
        return part == 1 ? target : from + ((target - from) * part);
    }
}
