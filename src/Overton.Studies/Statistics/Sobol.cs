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
    /// Takes each of the design's rows with its outcome in two or more replicates. Null if they show no variance
    /// to share out.
    /// </summary>
    public static SobolIndices? Estimate(IReadOnlyList<double[]> outcomes, int keys)
    {
        var points = CentredPoints(outcomes, keys);
        var replicates = outcomes[0].Length;
        var eachOnce = new Weights([.. Enumerable.Repeat(1.0, replicates)]);
        var estimate = PartsOf(points, eachOnce);
        if (!estimate.Varies)
        {
            return null;
        }

        var intervals = new SobolIntervals(Resample(points, replicates), replicates);
        List<Measure> firstOrder = [];
        List<Measure> total = [];
        foreach (var key in Enumerable.Range(0, keys))
        {
            firstOrder.Add(intervals.FirstOrder(key, estimate.FirstOrder[key] / estimate.Variance));
            total.Add(intervals.Total(key, estimate.Total[key] / estimate.Variance));
        }

        var chance = intervals.Chance(estimate.Chance / estimate.Variance);
        return new SobolIndices(firstOrder, total, chance) { Leader = SobolLeader.Of(outcomes, total) };
    }

    private static List<Point> CentredPoints(IReadOnlyList<double[]> outcomes, int keys)
    {
        var mean = outcomes.SelectMany(row => row).Mean();
        var centred = outcomes.Select(row => Array.ConvertAll(row, value => value - mean));
        return [.. centred.Chunk(RowsPerPoint(keys)).Select(rows => new Point(rows[0], rows[1], rows[2..]))];
    }

    /// <summary>Points and replicates are both samples, so both are resampled.</summary>
    private static List<VarianceParts> Resample(List<Point> points, int replicates)
    {
        var random = new RandomStream(0, 0, Purpose.Resampling);
        List<VarianceParts> resampled = [];
        while (resampled.Count < Resamples)
        {
            var timesDrawn = new double[replicates];
            for (var draw = 0; draw < replicates; draw++)
            {
                timesDrawn[random.Below(replicates)]++;
            }

            // One replicate, drawn every time, cannot tell chance from the keys.
            var weights = new Weights(timesDrawn);
            if (weights.Pairs > 0)
            {
                var drawnPoints = points.ConvertAll(_ => points[random.Below(points.Count)]);
                resampled.Add(PartsOf(drawnPoints, weights));
            }
        }

        return resampled;
    }

    private static VarianceParts PartsOf(List<Point> points, Weights weights)
    {
        var keys = points[0].Mixed.Length;
        var firstOrder = new double[keys];
        var total = new double[keys];
        var withChance = new double[keys];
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
                var inAll = (aa.Within + mm.Within - (2 * am.Within)) / 2;
                var inEveryReplicate = (aa.Across + mm.Across - (2 * am.Across)) / 2;
                total[key] += inAll;
                withChance[key] += inAll - inEveryReplicate;
            }
        }

        return new VarianceParts(points.Count, variance, chance, firstOrder, total, withChance);
    }

    /// <summary>Means of the product of two rows' outcomes.</summary>
    /// <param name="Within">With both from the same replicate.</param>
    /// <param name="Across">With the two from different replicates.</param>
    /// <param name="WithinAsPaired">From the same replicate, which counts as often as it does across.</param>
    private readonly record struct Products(double Within, double Across, double WithinAsPaired);

    /// <summary>The outcomes of one point's rows, by replicate. There is a mixed row for each key.</summary>
    private sealed record Point(double[] A, double[] B, double[][] Mixed);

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
