using MathNet.Numerics.Statistics;
using Overton.Primitives;

namespace Overton.Studies.Statistics;

/// <summary>
/// Saltelli's (2010) first-order and Jansen's total estimators, with the replicate as one more input. Products are
/// taken across different replicates wherever shared draws would pass for the effect of a key.
/// </summary>
internal static class Sobol
{
    private const int Resamples = 1000;

    /// <summary>A smaller variance is rounding error: the outcome did not vary.</summary>
    private const double LeastVariance = 1e-12;

    public static int RowsPerPoint(int keys) => keys + 2;

    /// <summary>
    /// For each point: a row of A, a row of B, then for each key A's row with that key from B. A and B are Latin
    /// hypercubes.
    /// </summary>
    public static IEnumerable<double[]> Design(int points, int keys, long seed)
    {
        var a = Hypercube.Latin(points, keys, new RandomStream(seed, 0, Purpose.Design));
        var b = Hypercube.Latin(points, keys, new RandomStream(seed, 1, Purpose.Design));
        for (var point = 0; point < points; point++)
        {
            yield return a[point];
            yield return b[point];
            for (var key = 0; key < keys; key++)
            {
                double[] mixed = [.. a[point]];
                mixed[key] = b[point][key];
                yield return mixed;
            }
        }
    }

    /// <summary>
    /// Takes each of the design's rows with its outcome in two or more replicates. Null if the outcome never varies.
    /// </summary>
    public static SobolIndices? Estimate(IReadOnlyList<double[]> outcomes, int keys)
    {
        var points = CentredPoints(outcomes, keys);
        var replicates = outcomes[0].Length;
        var eachOnce = new Weights([.. Enumerable.Repeat(1.0, replicates)]);
        if (SharesOf(points, eachOnce) is not { } estimate)
        {
            return null;
        }

        var resampled = Resample(points, replicates);
        List<Measure> firstOrder = [];
        List<Measure> total = [];
        foreach (var key in Enumerable.Range(0, keys))
        {
            firstOrder.Add(WithInterval(shares => shares.FirstOrder[key]));
            total.Add(WithInterval(shares => shares.Total[key]));
        }

        return new SobolIndices(firstOrder, total, WithInterval(shares => shares.Chance));

        Measure WithInterval(Func<Shares, double> index)
        {
            var values = resampled.Append(estimate).Select(index);
            var low = values.Quantile(Intervals.LowerQuantile);
            var high = values.Quantile(Intervals.UpperQuantile);
            return new Measure(index(estimate), low, high);
        }
    }

    private static List<Point> CentredPoints(IReadOnlyList<double[]> outcomes, int keys)
    {
        var mean = outcomes.SelectMany(row => row).Mean();
        var centred = outcomes.Select(row => Array.ConvertAll(row, value => value - mean));
        return [.. centred.Chunk(RowsPerPoint(keys)).Select(rows => new Point(rows[0], rows[1], rows[2..]))];
    }

    /// <summary>Points and replicates are both samples, so both are resampled.</summary>
    private static List<Shares> Resample(List<Point> points, int replicates)
    {
        var random = new RandomStream(0, 0, Purpose.Resampling);
        List<Shares> resampled = [];
        for (var resample = 0; resample < Resamples; resample++)
        {
            var timesDrawn = new double[replicates];
            for (var draw = 0; draw < replicates; draw++)
            {
                timesDrawn[random.Below(replicates)]++;
            }

            var drawnPoints = points.ConvertAll(_ => points[random.Below(points.Count)]);
            if (SharesOf(drawnPoints, new Weights(timesDrawn)) is { } shares)
            {
                resampled.Add(shares);
            }
        }

        return resampled;
    }

    /// <summary>Null if there is no variance to share out, or only one replicate has any weight.</summary>
    private static Shares? SharesOf(List<Point> points, Weights weights)
    {
        if (weights.Pairs <= 0)
        {
            return null;
        }

        var keys = points[0].Mixed.Length;
        var firstOrder = new double[keys];
        var total = new double[keys];
        var chance = 0.0;
        var variance = 0.0;
        foreach (var point in points)
        {
            var aa = weights.MeanProducts(point.A, point.A);
            var bb = weights.MeanProducts(point.B, point.B);
            var ba = weights.MeanProducts(point.B, point.A);
            var meanSquare = (aa.WithinAsPaired + bb.WithinAsPaired) / 2;
            variance += meanSquare - ba.Across;
            chance += meanSquare - ((aa.Across + bb.Across) / 2);
            for (var key = 0; key < keys; key++)
            {
                var mixed = point.Mixed[key];
                var bm = weights.MeanProducts(point.B, mixed);
                var am = weights.MeanProducts(point.A, mixed);
                var mm = weights.MeanProducts(mixed, mixed);
                firstOrder[key] += bm.Across - ba.Across;
                total[key] += (aa.Within + mm.Within - (2 * am.Within)) / 2;
            }
        }

        return variance > LeastVariance * points.Count
            ? new Shares(OfVariance(firstOrder), OfVariance(total), chance / variance)
            : null;

        double[] OfVariance(double[] sums) => Array.ConvertAll(sums, sum => sum / variance);
    }

    /// <summary>Means of the product of two rows' outcomes.</summary>
    /// <param name="Within">With both from the same replicate.</param>
    /// <param name="Across">With the two from different replicates.</param>
    /// <param name="WithinAsPaired">From the same replicate, which counts as often as it does across.</param>
    private readonly record struct Products(double Within, double Across, double WithinAsPaired);

    /// <summary>The outcomes of one point's rows, by replicate. There is a mixed row for each key.</summary>
    private sealed record Point(double[] A, double[] B, double[][] Mixed);

    /// <summary>The indices, without intervals.</summary>
    private sealed record Shares(double[] FirstOrder, double[] Total, double Chance);

    /// <summary>How often each replicate counts.</summary>
    private sealed class Weights
    {
        private readonly double[] _weights;
        private readonly double _sum;

        public Weights(double[] weights)
        {
            _weights = weights;
            _sum = weights.Sum();
            Pairs = (_sum * _sum) - weights.Sum(weight => weight * weight);
        }

        /// <summary>The weight of all ordered pairs of different replicates.</summary>
        public double Pairs { get; }

        public Products MeanProducts(double[] x, double[] y)
        {
            var sumX = 0.0;
            var sumY = 0.0;
            var within = 0.0;
            var diagonal = 0.0;
            for (var replicate = 0; replicate < _weights.Length; replicate++)
            {
                var weight = _weights[replicate];
                sumX += weight * x[replicate];
                sumY += weight * y[replicate];
                within += weight * x[replicate] * y[replicate];
                diagonal += weight * weight * x[replicate] * y[replicate];
            }

            return new Products(
                Within: within / _sum,
                Across: ((sumX * sumY) - diagonal) / Pairs,
                WithinAsPaired: ((_sum * within) - diagonal) / Pairs
            );
        }
    }
}
