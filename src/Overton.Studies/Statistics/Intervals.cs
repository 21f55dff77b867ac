using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Overton.Studies.Statistics;

/// <summary>95% intervals for independent trials. Counts may be fractions, for an effective sample size.</summary>
internal static class Intervals
{
    /// <summary>The standard normal's quantile at <see cref="UpperQuantile"/>.</summary>
    public const double Z = 1.959963984540054;
    public const double LowerQuantile = 0.025;
    public const double UpperQuantile = 0.975;

    private const int Bisections = 40;

    /// <summary>Each takes a search, and a series asks for the same one at every sample.</summary>
    private static readonly ConcurrentDictionary<Level, double> StudentFactors = new();

    /// <summary>With several comparisons, their intervals all hold in 95% of studies (Bonferroni).</summary>
    public static Measure? Wilson(double successes, double trials, int comparisons = 1)
    {
        if (trials <= 0)
        {
            return null;
        }

        var share = successes / trials;
        var z = ZAmong(comparisons);
        var centre = (successes + (z * z / 2)) / (trials + (z * z));
        var halfWidth = z * Math.Sqrt(Math.Max(0, successes * (1 - share)) + (z * z / 4)) / (trials + (z * z));
        var low = share <= 0 ? 0 : centre - halfWidth;
        var high = share >= 1 ? 1 : centre + halfWidth;
        return new Measure(share, low, high);
    }

    /// <summary>
    /// Tango's (1998) score interval for the difference of two shares, from the pairs that went up and down.
    /// </summary>
    public static Measure? PairedDifference(double up, double down, double pairs, int comparisons = 1)
    {
        if (pairs <= 0)
        {
            return null;
        }

        var z = ZAmong(comparisons);
        var difference = (up - down) / pairs;
        return new Measure(difference, Bound(-1), Bound(1));

        bool Rejects(double delta)
        {
            // The likeliest share of pairs going down, given that the true difference is delta.
            var linear = (((2 * pairs) - up + down) * delta) - up - down;
            var downShare =
                (Math.Sqrt(Math.Max(0, (linear * linear) + (8 * pairs * down * delta * (1 - delta)))) - linear)
                / (4 * pairs);
            var miss = up - down - (pairs * delta);
            return miss * miss > z * z * pairs * ((2 * downShare) + (delta * (1 - delta)));
        }

        double Bound(double outside)
        {
            var inside = difference;
            for (var step = 0; step < Bisections; step++)
            {
                var middle = (inside + outside) / 2;
                if (Rejects(middle))
                {
                    outside = middle;
                }
                else
                {
                    inside = middle;
                }
            }

            return outside;
        }
    }

    /// <summary>Student's multiplier for a 95% interval from this many independent values, at least two.</summary>
    public static double StudentFactor(int count, int comparisons = 1) =>
        StudentFactors.GetOrAdd(new Level(count, comparisons), level =>
            StudentT.InvCDF(0, 1, level.Count - 1, QuantileAmong(level.Comparisons))
        );

    private static double ZAmong(int comparisons) =>
        comparisons == 1 ? Z : Normal.InvCDF(0, 1, QuantileAmong(comparisons));

    private static double QuantileAmong(int comparisons) =>
        comparisons == 1 ? UpperQuantile : 1 - (LowerQuantile / comparisons);

    private readonly record struct Level(int Count, int Comparisons);
}
