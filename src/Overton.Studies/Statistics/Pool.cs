using MathNet.Numerics.Statistics;
using Overton.Primitives;

namespace Overton.Studies.Statistics;

/// <summary>One replicate of an arm, and of the baseline that had the same draws. Either may be missing.</summary>
internal readonly record struct RunPair(RunResult? Run, RunResult? Baseline);

/// <summary>
/// One arm's runs over some cells. Cells share their random draws, so only replicates are independent: over several cells,
/// an interval resamples whole replicates to learn how many independent trials the runs are worth. docs/statistics.md has the method.
/// </summary>
internal sealed class Pool
{
    /// <summary>Beyond this, replicates are resampled in equal blocks, which bounds time and memory.</summary>
    private const int MostBlocks = 1000;
    private const int Resamples = 2000;

    private readonly Tally[] _blocks;
    private readonly int _cells;
    private Tally _total;

    public Pool(IEnumerable<IEnumerable<RunPair>> cells, int replicates, Func<RunResult, double?>? measure = null)
    {
        var blocks = new Tally[Math.Min(replicates, MostBlocks)];
        foreach (var cell in cells)
        {
            _cells++;
            foreach (var (index, (run, baseline)) in cell.Index())
            {
                if (run is not null)
                {
                    blocks[index % blocks.Length].Add(run, baseline, measure?.Invoke(run));
                }
            }
        }

        _blocks = [.. blocks.Where(block => block.Of(Counter.Runs) > 0)];
        Array.ForEach(_blocks, block => _total.Add(block));
    }

    /// <summary>The outcome of at least half of the runs; of two with half each, the more polarized.</summary>
    public Outcome? State =>
        Enum.GetValues<Outcome>()
            .Select(outcome => (Outcome?)outcome)
            .LastOrDefault(outcome =>
                this[Counter.Runs] > 0 && 2 * this[Counter.Consensus + (int)outcome!] >= this[Counter.Runs]
            );

    public Measure? Runaway => Share(Counter.Runaway, Counter.Runs);

    public Measure? Prevention => Share(Counter.Prevented, Counter.Preventable);

    public Measure? Reversal => Share(Counter.Reversed, Counter.Reversible);

    public Measure? Backfire => Share(Counter.Backfired, Counter.Calm);

    public Measure? Relapse => Share(Counter.Relapsed, Counter.CalmWhenLifted);

    /// <summary>The arm's runaway share less the baseline's.</summary>
    public Measure? Difference
    {
        get
        {
            var pairs = this[Counter.Pairs];
            double up = this[Counter.Backfired] / pairs,
                down = Helped(_total) / pairs;
            var worth = EffectiveTrials(
                tally => tally.Of(Counter.Backfired) - Helped(tally),
                tally => tally.Of(Counter.Pairs),
                up + down - ((up - down) * (up - down))
            );
            return Intervals.PairedDifference(up * worth, down * worth, worth);
        }
    }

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

    /// <summary>The mean of what the caller measures. With one replicate its interval is unbounded.</summary>
    public Measure? Mean => MeanOf(Counter.Measured, Counter.MeasuredRuns);

    public Measure? TimeToRelapse =>
        MeanOf(Counter.TimeToRelapse, Counter.Relapsed) is { } time ? time with { Low = Math.Max(0, time.Low) } : null;

    private Tally[] Resampled => field ??= Resample();

    public double this[Counter count] => _total.Of(count);

    public Measure? Share(Outcome outcome) => Share(Counter.Consensus + (int)outcome, Counter.Runs);

    public Measure? Share(Counter part, Counter whole) => Share(tally => tally.Of(part), tally => tally.Of(whole));

    private static double Helped(Tally tally) => tally.Of(Counter.Prevented) + tally.Of(Counter.Reversed);

    private Measure? Share(Func<Tally, double> part, Func<Tally, double> whole)
    {
        var share = part(_total) / whole(_total);
        var worth = EffectiveTrials(part, whole, share * (1 - share));
        return Intervals.Wilson(share * worth, worth) is { } interval ? interval with { Value = share } : null;
    }

    /// <summary>Korn and Graubard's effective sample size, from the variance under resampling.</summary>
    private double EffectiveTrials(Func<Tally, double> part, Func<Tally, double> whole, double varianceOfOneTrial)
    {
        var trials = whole(_total);
        if (_cells == 1 || trials == 0)
        {
            return trials;
        }

        // At worst the cells of a replicate all say the same, and when replicates do not vary that cannot be ruled out.
        var replicates = Math.Max(_blocks.Count(block => whole(block) > 0), trials / _cells);
        var reach = Reach(part, whole);
        return reach < 1e-9
            ? replicates
            : Math.Clamp(varianceOfOneTrial * Intervals.Z * Intervals.Z / (reach * reach), replicates, trials);
    }

    /// <summary>Half the width of a Student interval for a ratio of sums, with the resampled standard error.</summary>
    private double Reach(Func<Tally, double> part, Func<Tally, double> whole)
    {
        var blocks = _blocks.Count(block => whole(block) > 0);
        return blocks < 2
            ? double.PositiveInfinity
            : Intervals.StudentFactor(blocks)
                * Math.Sqrt(blocks / (blocks - 1.0))
                * Ratios(part, whole).StandardDeviation();
    }

    private Measure? MeanOf(Counter sum, Counter runs)
    {
        var (mean, reach) = (this[sum] / this[runs], Reach(tally => tally.Of(sum), tally => tally.Of(runs)));
        return this[runs] == 0 ? null : new Measure(mean, mean - reach, mean + reach);
    }

    /// <summary>The resampled interval, widened to the helped share's own, since resampling sees no doubt in a share of 0 or 1.</summary>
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
        var factor = Math.Exp(Reach(tally => helped(tally) - harmed(tally), baselineRunaway) / (1 - net));
        return new Measure(
            net,
            Math.Min(1 - ((1 - net) * factor), share.Low - harm),
            Math.Max(1 - ((1 - net) / factor), share.High - harm)
        );
    }

    private IEnumerable<double> Ratios(Func<Tally, double> part, Func<Tally, double> whole) =>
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
