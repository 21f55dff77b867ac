using MathNet.Numerics.Statistics;
using Overton.Measures;
using Overton.Primitives;

namespace Overton.Studies.Statistics;

/// <summary>
/// One arm's runs over some cells. Cells share their random draws, so only replicates are independent: over several
/// cells, an interval resamples whole replicates to find the effective sample size. docs/statistics.md has the method.
/// Where replicates share their threads, only their blocks are independent, and <see cref="BlockSums"/> takes over.
/// </summary>
internal sealed class Pool
{
    private const int Resamples = 2000;

    /// <summary>A narrower interval is rounding error: the replicates did not vary.</summary>
    private const double LeastHalfWidth = 1e-9;

    private readonly Tally[] _blocks;
    private readonly Tally[] _points;
    private readonly int _cells;
    private readonly bool _sharesThreads;
    private readonly RunningMean[] _means = new RunningMean[MeasureTable.OfRun.Count];
    private readonly Measurand? _measurand;
    private Tally _total;

    /// <param name="cells">For each, a pair for each replicate in turn.</param>
    /// <param name="units">Of the study.</param>
    /// <param name="measure">What <see cref="Mean"/> is the mean of.</param>
    /// <param name="outcome">What the pairs are counted by; by default, running away.</param>
    public Pool(
        IEnumerable<IEnumerable<RunPair>> cells,
        Units units,
        Measurand? measure = null,
        Quantity? outcome = null
    )
    {
        _measurand = measure;
        _sharesThreads = units.AreBlocks;
        var blocks = new Tally[units.Sets];
        var points = new Tally[units.PointSets];
        foreach (var cell in cells)
        {
            var point = units.PointSetOf(_cells++);
            foreach (var (index, (run, baseline)) in cell.Index())
            {
                if (run is not null)
                {
                    var measured = measure?.ValueIn(run);
                    blocks[units.SetOf(index)].Add(run, baseline, measured, outcome ?? Quantity.Runaway);
                    if (point is not null)
                    {
                        points[point.Value].Add(run, baseline, measured, outcome ?? Quantity.Runaway);
                    }

                    AddToMeans(run);
                }
            }
        }

        _blocks = [.. blocks.Where(block => block.Of(Counter.Runs) > 0)];
        _points = Array.FindAll(points, point => point.Of(Counter.Runs) > 0);
        foreach (var block in _blocks)
        {
            _total.Add(block);
        }
    }

    public Outcome? State => CellState.Of(this[Counter.Runs], outcome => this[Tally.CounterOf(outcome)]);

    public Measure? Runaway => Share(Counter.Runaway, Counter.Runs);

    public Measure? Prevention => Share(Counter.Prevented, Counter.Preventable);

    public Measure? Reversal => Share(Counter.Reversed, Counter.Reversible);

    public Measure? Backfire => Share(Counter.Backfired, Counter.Calm);

    public Measure? Relapse => Share(Counter.Relapsed, Counter.CalmWhenLifted);

    /// <summary>The arm's runaway share less the baseline's.</summary>
    public Measure? Difference => DifferenceAmong(1);

    /// <summary>The drop in runs that end runaway, as a part of the baseline's; negative for a rise.</summary>
    public Measure? Efficacy =>
        NetEfficacy(
            Helped,
            tally => tally.Of(Counter.Backfired),
            tally => tally.Of(Counter.Preventable) + tally.Of(Counter.Reversible)
        );

    /// <summary>The same, over the pairs that count towards prevention.</summary>
    public Measure? PreventionEfficacy =>
        NetEfficacy(
            tally => tally.Of(Counter.Prevented),
            tally => tally.Of(Counter.BackfiredEarly),
            tally => tally.Of(Counter.Preventable)
        );

    /// <summary>The mean of the measurand, within its range. With one replicate its interval is unbounded.</summary>
    public Measure? Mean =>
        _measurand is null
            ? null
            : MeanOf(Counter.Measured, Counter.MeasuredRuns)?.CutTo(_measurand.Least, _measurand.Greatest);

    public Measure? TimeToRelapse =>
        MeanOf(Counter.TimeToRelapse, Counter.Relapsed) is { } time ? time with { Low = Math.Max(0, time.Low) } : null;

    /// <summary>The pairs that end runaway only without the intervention: those prevented or reversed.</summary>
    public double Averted => Helped(_total);

    private Tally[] Resampled => field ??= Resample();

    public double this[Counter counter] => _total.Of(counter);

    /// <summary>Wide enough that this many such intervals hold together.</summary>
    public Measure? DifferenceAmong(int comparisons)
    {
        var pairs = this[Counter.Pairs];
        var up = this[Counter.Backfired] / pairs;
        var down = Helped(_total) / pairs;
        var varianceOfOnePair = up + down - ((up - down) * (up - down));
        var size = EffectiveSampleSize(
            tally => tally.Of(Counter.Backfired) - Helped(tally),
            tally => tally.Of(Counter.Pairs),
            varianceOfOnePair
        );
        return Intervals.PairedDifference(up * size, down * size, size, comparisons);
    }

    public Measure? Share(Outcome outcome) => Share(Tally.CounterOf(outcome), Counter.Runs);

    public Measure? Share(Counter part, Counter whole) => Share(tally => tally.Of(part), tally => tally.Of(whole));

    /// <summary>
    /// The mean over the runs that have it, without an interval. Runs from before it was measured have not.
    /// </summary>
    public double? MeanCost(RunMeasure cost) => _means[cost.Index].Value;

    private void AddToMeans(RunResult run)
    {
        foreach (var cost in MeasureTable.PooledCosts)
        {
            _means[cost.Index].Add(run.ValueOf(cost));
        }
    }

    private static double Helped(Tally tally) => tally.Of(Counter.Prevented) + tally.Of(Counter.Reversed);

    private Measure? Share(Func<Tally, double> part, Func<Tally, double> whole)
    {
        var share = part(_total) / whole(_total);
        var size = EffectiveSampleSize(part, whole, share * (1 - share));
        return Intervals.Wilson(share * size, size) is { } interval ? interval with { Value = share } : null;
    }

    /// <summary>Korn and Graubard's effective sample size: how many independent trials would vary as much.</summary>
    private double EffectiveSampleSize(Func<Tally, double> part, Func<Tally, double> whole, double varianceOfOneTrial)
    {
        var size = SizeOverReplicates(part, whole, varianceOfOneTrial);
        if (_points.Length < 2 || size == 0)
        {
            return size;
        }

        // As with replicates, points that all agree cannot show that they are worth more than one trial each.
        var points = SumsOf(_points, part, whole);
        if (!(varianceOfOneTrial > 0) || points.Blocks < 2)
        {
            return Math.Min(size, points.Blocks);
        }

        var ofOneTrial = Intervals.Z * Math.Sqrt(varianceOfOneTrial);
        var overRuns = ofOneTrial / Math.Sqrt(whole(_total));
        var halfWidth = Units.OverBoth(ofOneTrial / Math.Sqrt(size), points.HalfWidthOver(points.Blocks), overRuns);
        return ofOneTrial * ofOneTrial / (halfWidth * halfWidth);
    }

    private double SizeOverReplicates(Func<Tally, double> part, Func<Tally, double> whole, double varianceOfOneTrial)
    {
        if (_sharesThreads)
        {
            return SumsOf(_blocks, part, whole).EffectiveSize(varianceOfOneTrial);
        }

        var trials = whole(_total);
        if (_cells == 1 || trials == 0)
        {
            return trials;
        }

        // At worst the cells of a replicate all say the same, and when replicates do not vary that cannot be ruled out.
        var leastSize = Math.Max(_blocks.Count(block => whole(block) > 0), trials / _cells);
        var halfWidth = HalfWidthOverReplicates(part, whole);
        if (halfWidth < LeastHalfWidth)
        {
            return leastSize;
        }

        var size = varianceOfOneTrial * Intervals.Z * Intervals.Z / (halfWidth * halfWidth);
        return Math.Clamp(size, leastSize, trials);
    }

    private double HalfWidth(Func<Tally, double> part, Func<Tally, double> whole)
    {
        var points = SumsOf(_points, part, whole);
        var overReplicates = HalfWidthOverReplicates(part, whole);
        return _points.Length < 2
            ? overReplicates
            : Units.OverBoth(overReplicates, points.HalfWidthOver(points.Blocks), overRuns: 0);
    }

    /// <summary>Half the width of a Student interval for a ratio of sums, with the resampled standard error.</summary>
    private double HalfWidthOverReplicates(Func<Tally, double> part, Func<Tally, double> whole)
    {
        if (_sharesThreads)
        {
            return SumsOf(_blocks, part, whole).HalfWidth;
        }

        var blocks = _blocks.Count(block => whole(block) > 0);
        if (blocks < 2)
        {
            return double.PositiveInfinity;
        }

        var besselCorrection = Math.Sqrt(blocks / (blocks - 1.0));
        return Intervals.StudentFactor(blocks) * besselCorrection * ResampledRatios(part, whole).StandardDeviation();
    }

    private static BlockSums SumsOf(Tally[] blocks, Func<Tally, double> part, Func<Tally, double> whole)
    {
        var sums = new BlockSums();
        foreach (var block in blocks)
        {
            sums.Add(part(block), whole(block));
        }

        return sums;
    }

    private Measure? MeanOf(Counter sum, Counter runs)
    {
        if (this[runs] == 0)
        {
            return null;
        }

        var mean = this[sum] / this[runs];
        var halfWidth = HalfWidth(tally => tally.Of(sum), tally => tally.Of(runs));
        return new Measure(mean, mean - halfWidth, mean + halfWidth);
    }

    /// <summary>
    /// The resampled interval, widened to the helped share's own, since resampling sees no doubt in a share of 0 or 1.
    /// </summary>
    private Measure? NetEfficacy(
        Func<Tally, double> helped,
        Func<Tally, double> harmed,
        Func<Tally, double> baselineRunaway
    )
    {
        if (Share(helped, baselineRunaway) is not { } share)
        {
            return null;
        }

        var harm = harmed(_total) / baselineRunaway(_total);
        var net = share.Value - harm;
        if (harm == 0)
        {
            return share;
        }

        // The ratio of runaway counts is skewed, so its interval is even on a log scale.
        var ratio = 1 - net;
        var factor = Math.Exp(HalfWidth(tally => helped(tally) - harmed(tally), baselineRunaway) / ratio);
        var low = Math.Min(1 - (ratio * factor), share.Low - harm);
        var high = Math.Max(1 - (ratio / factor), share.High - harm);
        return new Measure(net, low, high);
    }

    private IEnumerable<double> ResampledRatios(Func<Tally, double> part, Func<Tally, double> whole) =>
        Resampled.Where(tally => whole(tally) > 0).Select(tally => part(tally) / whole(tally));

    private Tally[] Resample()
    {
        var random = new RandomStream(0, 0, Purpose.Resampling);
        var resampled = new Tally[Resamples];
        foreach (ref var tally in resampled.AsSpan())
        {
            for (var draw = 0; draw < _blocks.Length; draw++)
            {
                tally.Add(_blocks[random.Below(_blocks.Length)]);
            }
        }

        return resampled;
    }
}
