using MathNet.Numerics.Distributions;

namespace Overton.Studies.Statistics;

/// <summary>95% intervals for independent trials. Counts may be fractions, for an effective sample size.</summary>
internal static class Intervals
{
    public const double Z = 1.959963984540054;

    public static Measure? Wilson(double successes, double trials)
    {
        if (trials <= 0)
        {
            return null;
        }

        var share = successes / trials;
        var centre = (successes + (Z * Z / 2)) / (trials + (Z * Z));
        var reach = Z * Math.Sqrt(Math.Max(0, successes * (1 - share)) + (Z * Z / 4)) / (trials + (Z * Z));
        return new Measure(share, share <= 0 ? 0 : centre - reach, share >= 1 ? 1 : centre + reach);
    }

    /// <summary>Tango's (1998) score interval for the difference of two shares, from the pairs that went up and down.</summary>
    public static Measure? PairedDifference(double up, double down, double pairs)
    {
        if (pairs <= 0)
        {
            return null;
        }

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
            return miss * miss > Z * Z * pairs * ((2 * downShare) + (delta * (1 - delta)));
        }

        double Bound(double outside)
        {
            var inside = difference;
            for (var step = 0; step < 40; step++)
            {
                var middle = (inside + outside) / 2;
                (inside, outside) = Rejects(middle) ? (inside, middle) : (middle, outside);
            }

            return outside;
        }
    }

    /// <summary>Student's multiplier for a 95% interval from this many independent values, at least two.</summary>
    public static double StudentFactor(int count) => StudentT.InvCDF(0, 1, count - 1, 0.975);
}
