namespace Overton.Studies.Statistics;

/// <summary>
/// A mean over cells and replicates. Cells share their random draws, so the values of a replicate are one unit of the
/// interval, however many they are. So are those of a block, and under a sample those of a point.
/// </summary>
internal sealed class UnitSums(Units units)
{
    private readonly Part[] _sets = new Part[units.Sets];
    private readonly Part[] _points = new Part[units.PointSets];
    private RunningMean _runs;

    public long Count => _runs.Count;

    public double? Mean => Count == 0 ? null : _sets.Sum(set => set.Sum) / Count;

    public BlockSums ByUnit => SumsOf(_sets);

    public IEnumerable<double> UnitMeans => _sets.Where(set => set.Count > 0).Select(set => set.Sum / set.Count);

    /// <summary>The cell counts among those that are pooled. Both count from 0.</summary>
    public void Add(int cell, int replicate, double value)
    {
        _runs.Add(value);
        _sets[units.SetOf(replicate)].Add(value);
        if (units.PointSetOf(cell) is { } point)
        {
            _points[point].Add(value);
        }
    }

    /// <summary>Of Student's interval, with the cluster-robust standard error; infinite with one unit.</summary>
    public double HalfWidth(int comparisons)
    {
        var sets = ByUnit;
        var overReplicates = sets.HalfWidthOver(units.AreBlocks ? sets.EvenBlocks : sets.Blocks, comparisons);
        var points = SumsOf(_points);
        if (points.Blocks < 2)
        {
            return overReplicates;
        }

        var (mean, _, high) = _runs.IntervalAmong(comparisons)!.Value;
        return Units.OverBoth(overReplicates, points.HalfWidthOver(points.Blocks, comparisons), high - mean);
    }

    private static BlockSums SumsOf(Part[] parts)
    {
        var sums = new BlockSums();
        foreach (var part in parts)
        {
            sums.Add(part.Sum, part.Count);
        }

        return sums;
    }

    private record struct Part(double Sum, long Count)
    {
        public void Add(double value)
        {
            Sum += value;
            Count++;
        }
    }
}
