using MathNet.Numerics.Statistics;

namespace Overton.Studies.Statistics;

/// <summary>
/// Finds the key whose total index is clearly the greatest. Two totals share their denominator, so their numerators are
/// compared, run by run, which is sharper than comparing their intervals.
/// </summary>
internal static class SobolLeader
{
    /// <summary>
    /// If the replicate decides which of two keys matters, fewer than this all favour one in over 5% of studies.
    /// </summary>
    public const int LeastReplicates = 6;

    /// <summary>Null if the runs cannot tell the greatest from every other, or if there is no other.</summary>
    public static int? Of(IReadOnlyList<double[]> outcomes, IReadOnlyList<Measure> totals)
    {
        if (totals.Count < 2 || outcomes[0].Length < LeastReplicates)
        {
            return null;
        }

        var points = outcomes.Chunk(Sobol.RowsPerPoint(totals.Count)).ToList();
        var keys = Enumerable.Range(0, totals.Count).ToList();
        var leader = keys.MaxBy(key => totals[key].Value);
        return keys.All(other => other == leader || IsClearlyAhead(points, leader, other)) ? leader : null;
    }

    /// <summary>Points and replicates are crossed samples, so the lead must outweigh the error of both.</summary>
    private static bool IsClearlyAhead(List<double[][]> points, int key, int other)
    {
        var replicates = points[0][0].Length;
        var byPoint = new double[points.Count];
        var byReplicate = new double[replicates];
        foreach (var (point, rows) in points.Index())
        {
            for (var replicate = 0; replicate < replicates; replicate++)
            {
                var lead = SquaredChange(rows, key, replicate) - SquaredChange(rows, other, replicate);
                byPoint[point] += lead / replicates;
                byReplicate[replicate] += lead / points.Count;
            }
        }

        return byPoint.Mean() > Math.Sqrt(SquaredMargin(byPoint) + SquaredMargin(byReplicate));
    }

    private static double SquaredChange(double[][] rows, int key, int replicate)
    {
        const int FirstMixedRow = 2;
        var change = rows[FirstMixedRow + key][replicate] - rows[0][replicate];
        return change * change;
    }

    private static double SquaredMargin(double[] values)
    {
        var factor = Intervals.StudentFactor(values.Length);
        return factor * factor * values.Variance() / values.Length;
    }
}
