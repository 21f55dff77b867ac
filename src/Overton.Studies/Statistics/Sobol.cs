using MathNet.Numerics.Statistics;
using Overton.Primitives;

namespace Overton.Studies.Statistics;

/// <summary>Shares of an outcome's variance: each key's alone and in all, and the part that no key explains.</summary>
internal sealed record SobolIndices(IReadOnlyList<Measure> FirstOrder, IReadOnlyList<Measure> Total, Measure Chance);

/// <summary>
/// Saltelli's (2010) first-order and Jansen's total estimators, with the replicate as one more input. Products are taken
/// across different replicates wherever shared draws would pass for the effect of a key.
/// </summary>
internal static class Sobol
{
    private const int Resamples = 1000;

    /// <summary>For each point: a row of A, a row of B, then for each key A's row with that key from B. A and B are Latin hypercubes.</summary>
    public static IEnumerable<double[]> Design(int points, int keys, long seed) =>
        Hypercube
            .Latin(points, keys, new RandomStream(seed, 0, Purpose.Design))
            .Zip(Hypercube.Latin(points, keys, new RandomStream(seed, 1, Purpose.Design)))
            .SelectMany(pair =>
                Enumerable
                    .Range(0, keys)
                    .Select(key =>
                        pair.First.Select((value, index) => index == key ? pair.Second[index] : value).ToArray()
                    )
                    .Prepend(pair.Second)
                    .Prepend(pair.First)
            );

    /// <summary>Takes each of the design's rows with its outcome in two or more replicates. Null if the outcome never varies.</summary>
    public static SobolIndices? Estimate(IReadOnlyList<double[]> outcomes, int keys)
    {
        var mean = outcomes.SelectMany(row => row).Mean();
        var points = outcomes.Select(row => Array.ConvertAll(row, value => value - mean)).Chunk(keys + 2).ToList();
        var replicates = outcomes[0].Length;
        if (Indices(points, [.. Enumerable.Repeat(1.0, replicates)]) is not { } estimate)
        {
            return null;
        }

        // Points and replicates are both samples, so both are resampled.
        var random = new RandomStream(0, 0, Purpose.Resampling);
        var resampled = Enumerable
            .Range(0, Resamples)
            .Select(_ =>
            {
                var weights = new double[replicates];
                Enumerable.Range(0, replicates).ToList().ForEach(_ => weights[random.Below(replicates)]++);
                return Indices([.. points.Select(_ => points[random.Below(points.Count)])], weights);
            })
            .OfType<double[]>()
            .ToList();
        var measures = estimate
            .Select(
                (value, index) =>
                    new Measure(
                        value,
                        resampled.Select(each => each[index]).Append(value).Quantile(0.025),
                        resampled.Select(each => each[index]).Append(value).Quantile(0.975)
                    )
            )
            .ToList();
        return new SobolIndices(measures[..keys], measures[keys..^1], measures[^1]);
    }

    /// <summary>The first-order indices, the total ones, and chance, with each replicate counted by its weight.</summary>
    private static double[]? Indices(List<double[][]> points, double[] weights)
    {
        var (keys, count) = (points[0].Length - 2, weights.Sum());
        var pairs = (count * count) - weights.Sum(weight => weight * weight);
        var sums = new double[(2 * keys) + 1];
        var variance = 0.0;
        foreach (var rows in pairs > 0 ? points : [])
        {
            var (a, b) = (rows[0], rows[1]);
            var (squares, ba) = ((Products(a, a).Square + Products(b, b).Square) / 2, Products(b, a).Across);
            variance += squares - ba;
            sums[^1] += squares - ((Products(a, a).Across + Products(b, b).Across) / 2);
            for (var key = 0; key < keys; key++)
            {
                var mixed = rows[2 + key];
                sums[key] += Products(b, mixed).Across - ba;
                sums[keys + key] +=
                    (Products(a, a).Same + Products(mixed, mixed).Same - (2 * Products(a, mixed).Same)) / 2;
            }
        }

        return variance > 1e-12 * points.Count ? Array.ConvertAll(sums, sum => sum / variance) : null;

        // The mean of x × y within a replicate and across two; and of x × x as the latter weighs replicates.
        (double Same, double Across, double Square) Products(double[] x, double[] y)
        {
            double sumX = 0,
                sumY = 0,
                same = 0,
                diagonal = 0;
            for (var replicate = 0; replicate < weights.Length; replicate++)
            {
                var weight = weights[replicate];
                sumX += weight * x[replicate];
                sumY += weight * y[replicate];
                same += weight * x[replicate] * y[replicate];
                diagonal += weight * weight * x[replicate] * y[replicate];
            }

            return (same / count, ((sumX * sumY) - diagonal) / pairs, ((count * same) - diagonal) / pairs);
        }
    }
}
