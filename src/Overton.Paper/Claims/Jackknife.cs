using MathNet.Numerics.Statistics;
using Overton.Studies;
using Overton.Studies.Statistics;

namespace Overton.Paper.Claims;

/// <summary>An interval for a number that is worked out from all replicates together, such as a threshold.</summary>
internal static class Jackknife
{
    /// <summary>
    /// Student's interval, from how the number moves as each replicate is left out. Null if it is NaN.
    /// </summary>
    public static Measure? Over(int replicates, Func<IReadOnlyList<int>, double> statistic)
    {
        int[] all = [.. Enumerable.Range(0, replicates)];
        var value = statistic(all);
        if (double.IsNaN(value))
        {
            return null;
        }

        var halfWidth = replicates < 2 ? double.NaN : HalfWidth(all, statistic);
        return Spread.Around(value, halfWidth);
    }

    private static double HalfWidth(int[] all, Func<IReadOnlyList<int>, double> statistic)
    {
        var withoutOne = Array.ConvertAll(all, omitted => statistic([.. all.Where(other => other != omitted)]));
        var standardError = withoutOne.PopulationStandardDeviation() * Math.Sqrt(all.Length - 1);
        return Intervals.StudentFactor(all.Length) * standardError;
    }
}
