namespace Overton.Studies.Statistics;

/// <summary>
/// A mean over runs that come in independent blocks, and may be alike inside one. docs/statistics.md has the
/// method.
/// </summary>
internal struct BlockSums
{
    /// <summary>
    /// With fewer, the spread between blocks is too uncertain to show that a block is worth more than a run.
    /// </summary>
    public const int LeastBlocks = 10;

    /// <summary>
    /// How fast the worst case loses weight as events are seen. It was chosen for coverage, by simulation.
    /// </summary>
    private const double TrustPerEvent = 2;

    // Sums are squared about the first block's mean, so that rounding does not swamp a small spread.
    private double _origin;
    private double _squaredSums;
    private double _sumsTimesCounts;
    private double _squaredCounts;
    private double _sum;
    private double _count;
    private int _blocks;

    /// <summary>The number of equal blocks that these are worth (Kish), which is less if their sizes differ.</summary>
    public readonly double EvenBlocks => _blocks == 0 ? 0 : _count * _count / _squaredCounts;

    /// <summary>Student's interval; unbounded below two even blocks, and null without values.</summary>
    public readonly Measure? Interval => _blocks == 0 ? null : new Measure(Mean, Mean - HalfWidth, Mean + HalfWidth);

    /// <summary>Wilson's interval for values from 0 to 1, at their effective sample size.</summary>
    public readonly Measure? Share
    {
        get
        {
            var size = EffectiveSize(Mean * (1 - Mean));
            return Intervals.Wilson(Mean * size, size) is { } interval ? interval with { Value = Mean } : null;
        }
    }

    /// <summary>From the cluster-robust standard error, which is that of the blocks' means if they are equal.</summary>
    public readonly double HalfWidth => HalfWidthOver(EvenBlocks);

    public readonly int Blocks => _blocks;

    private readonly double Mean => _sum / _count;

    /// <summary>Takes a value for each replicate in turn; null where there is none.</summary>
    public static BlockSums Of(IEnumerable<double?> values, Units units)
    {
        var blocks = new BlockStream();
        foreach (var (replicate, value) in values.Index())
        {
            blocks.Add(units.UnitOf(replicate), value);
        }

        return blocks.Sums;
    }

    /// <summary>Half the width of Student's interval, where the blocks are worth this many units.</summary>
    public readonly double HalfWidthOver(double units, int comparisons = 1)
    {
        if (units < 2)
        {
            return double.PositiveInfinity;
        }

        var offset = Mean - _origin;
        var squares = _squaredSums - (2 * offset * _sumsTimesCounts) + (offset * offset * _squaredCounts);
        var standardError = Math.Sqrt(Math.Max(0, squares) * units / (units - 1)) / _count;
        return Intervals.StudentFactor((int)units, comparisons) * standardError;
    }

    /// <summary>
    /// Takes one whole block. One without runs is not counted, but its sum is, as in a ratio of sums.
    /// </summary>
    public void Add(double sum, double count)
    {
        if (count > 0 && _blocks == 0)
        {
            _origin = sum / count;
        }

        var centred = sum - (_origin * count);
        _squaredSums += centred * centred;
        _sumsTimesCounts += centred * count;
        _squaredCounts += count * count;
        _sum += sum;
        _count += count;
        _blocks += count > 0 ? 1 : 0;
    }

    /// <summary>How many independent trials the runs are worth: from one a block to one a run.</summary>
    public readonly double EffectiveSize(double varianceOfOneTrial)
    {
        if (_blocks < LeastBlocks || varianceOfOneTrial <= 0)
        {
            return EvenBlocks;
        }

        var bySpread = varianceOfOneTrial * Intervals.Z * Intervals.Z / (HalfWidth * HalfWidth);
        var estimated = Math.Min(Math.Max(bySpread, EvenBlocks), _count);

        // A few events say little of whether events come in whole blocks, so that worst case keeps some weight.
        var doubt = Math.Exp(-TrustPerEvent * EvenBlocks * varianceOfOneTrial);
        return 1 / ((doubt / EvenBlocks) + ((1 - doubt) / estimated));
    }
}
