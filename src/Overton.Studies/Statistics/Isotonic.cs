namespace Overton.Studies.Statistics;

/// <summary>Isotonic regression: the closest fit, by least squares, that goes one way only.</summary>
internal static class Isotonic
{
    /// <summary>
    /// The fit that never rises, by the min-max formula: at each place, the least over the stretches' starts of the
    /// greatest mean over their ends. That takes cubic time, so it is for a few values.
    /// </summary>
    public static double[] Decreasing(IReadOnlyList<double> values)
    {
        var fit = new double[values.Count];
        for (var place = 0; place < fit.Length; place++)
        {
            fit[place] = double.PositiveInfinity;
            for (var start = 0; start <= place; start++)
            {
                fit[place] = Math.Min(fit[place], GreatestMean(values, start, earliestEnd: place));
            }
        }

        return fit;
    }

    private static double GreatestMean(IReadOnlyList<double> values, int start, int earliestEnd)
    {
        var greatest = double.NegativeInfinity;
        var sum = 0.0;
        for (var end = start; end < values.Count; end++)
        {
            sum += values[end];
            if (end >= earliestEnd)
            {
                greatest = Math.Max(greatest, sum / (end - start + 1));
            }
        }

        return greatest;
    }
}
