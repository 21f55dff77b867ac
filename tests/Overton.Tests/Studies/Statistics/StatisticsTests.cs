using MathNet.Numerics.Distributions;

namespace Overton.Tests;

public class StatisticsTests
{
    [Fact]
    public void Wilson_matches_Newcombe_s_published_example()
    {
        var interval = Intervals.Wilson(81, 263).Value;
        Assert.Equal((0.2553, 0.3662), (Math.Round(interval.Low, 4), Math.Round(interval.High, 4)));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(20)]
    [InlineData(200)]
    public void Wilson_covers(int runs)
    {
        List<double> coverage = [];
        for (var step = 0; step <= 50; step++)
        {
            var share = step / 50.0;
            var covering = Enumerable
                .Range(0, runs + 1)
                .Where(count => Intervals.Wilson(count, runs).Value.Contains(share));
            coverage.Add(covering.Sum(count => Binomial.PMF(share, runs, count)));
        }

        Assert.Equal((1, 1), (coverage[0], coverage[^1]));
        Assert.InRange(coverage.Average(), 0.94, 0.97);
        Assert.InRange(coverage.Min(), 0.84, 1);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(0, 0.5)]
    [InlineData(0.02, 0.9)]
    [InlineData(0.1, 0.3)]
    [InlineData(0.5, 0.5)]
    public void The_paired_interval_covers(double up, double down)
    {
        const int Pairs = 20;
        var downIfNotUp = up == 1 ? 0 : Math.Min(1, down / (1 - up));
        var coverage = 0.0;
        for (var ups = 0; ups <= Pairs; ups++)
        {
            for (var downs = 0; downs <= Pairs - ups; downs++)
            {
                if (Intervals.PairedDifference(ups, downs, Pairs).Value.Contains(up - down))
                {
                    coverage += Binomial.PMF(up, Pairs, ups) * Binomial.PMF(downIfNotUp, Pairs - ups, downs);
                }
            }
        }

        Assert.InRange(coverage, 0.93, 1 + 1e-9);
        var typical = Intervals.PairedDifference(Pairs * up, Pairs * down, Pairs).Value;
        Assert.InRange(typical.High - typical.Low, 0.1, 0.85);
    }

    /// <summary>
    /// In a share <c>alike</c> of replicates every cell has the same draws, as common random numbers can bring about.
    /// </summary>
    [Theory]
    [InlineData(0.5, 0.5, 0.1, 0, 8)]
    [InlineData(0.5, 0.5, 0.1, 0.5, 20)]
    [InlineData(0.5, 0.5, 0.1, 1, 20)]
    [InlineData(0.3, 0, 0.4, 0.3, 10)]
    [InlineData(0.05, 0.95, 0, 1, 20)]
    [InlineData(1, 1, 0, 0.5, 8)]
    [InlineData(0, 0, 0, 0.5, 8)]
    public void Pooled_intervals_cover(double runaway, double helps, double backfires, double alike, int replicates)
    {
        const int Studies = 200;
        const int Cells = 25;
        var random = new RandomStream(7, replicates, Purpose.Samples);
        List<Pool> all = [];
        List<Pool> withRunaways = [];
        for (var study = 0; study < Studies; study++)
        {
            var draws = Enumerable.Range(0, replicates).Select(_ => Replicate()).ToList();
            var cells = Enumerable.Range(0, Cells).Select(cell => draws.Select(replicate => replicate[cell]));
            var pool = new Pool(cells, Units.Independent(replicates));
            all.Add(pool);
            if (draws.SelectMany(pairs => pairs).Any(pair => pair.Baseline.Outcome == Outcome.Runaway))
            {
                withRunaways.Add(pool);
            }
            else
            {
                Assert.Null(pool.Prevention);
                Assert.Null(pool.Efficacy);
            }
        }

        var difference = ((1 - runaway) * backfires) - (runaway * helps);
        AssertCovers(all, pool => pool.Difference, difference);
        AssertCovers(all, pool => pool.Runaway, runaway + difference);
        if (runaway > 0)
        {
            AssertCovers(withRunaways, pool => pool.Prevention, helps);
            AssertCovers(withRunaways, pool => pool.Efficacy, -difference / runaway);
        }

        List<RunPair> Replicate() =>
            random.Uniform() < alike
                ? [.. Enumerable.Repeat(Pair(), Cells)]
                : [.. Enumerable.Range(0, Cells).Select(_ => Pair())];

        RunPair Pair()
        {
            var baselineRunsAway = random.Uniform() < runaway;
            var armRunsAway = baselineRunsAway ? random.Uniform() >= helps : random.Uniform() < backfires;
            return new RunPair(Result(armRunsAway, intervenedAt: 0), Result(baselineRunsAway));
        }
    }

    [Fact]
    public void The_decreasing_fit_pools_the_values_that_rise() =>
        Assert.Equal([9, 4, 4, 4, 1, 1], Isotonic.Decreasing([9, 3, 2, 7, 0, 2]));

    [Fact]
    public void Copies_of_a_cell_add_no_certainty_but_independent_cells_do()
    {
        var random = new RandomStream(1, 1, Purpose.Samples);
        List<RunPair> Cell() =>
            [.. Enumerable.Range(0, 40).Select(_ => new RunPair(Result(random.Uniform() < 0.5), Result(true)))];
        static double Width(IEnumerable<List<RunPair>> cells)
        {
            var difference = new Pool(cells, Units.Independent(40)).Difference.Value;
            return difference.High - difference.Low;
        }

        var one = Cell();
        Assert.Equal(Width([one]), Width(Enumerable.Repeat(one, 25)), 0.02);
        Assert.Equal(Width([one]) / 5, Width([.. Enumerable.Range(0, 25).Select(_ => Cell())]), 0.02);
    }

    [Fact]
    public void Pairs_are_split_by_the_baseline_s_onset()
    {
        RunPair[] pairs =
        [
            new(Result(false, intervenedAt: 100), Result(true, onset: 100)),
            new(Result(false, intervenedAt: 100), Result(true, onset: 200)),
            new(Result(true, intervenedAt: 100), Result(true, onset: 200)),
            new(Result(true), Result(true, onset: 900)),
            new(Result(true, intervenedAt: 100), Result(false)),
            new(Result(false, intervenedAt: 100), Result(false)),
            new(Result(false), null),
        ];
        var pool = new Pool([pairs], Units.Independent(pairs.Length));
        Counter[] counts =
        [
            Counter.Runs,
            Counter.Pairs,
            Counter.Prevented,
            Counter.Preventable,
            Counter.Reversed,
            Counter.Reversible,
            Counter.Backfired,
            Counter.Calm,
        ];
        Assert.Equal([7, 6, 1, 2, 1, 2, 1, 2], counts.Select(count => pool[count]));
        Assert.Equal(-1.0 / 6, pool.Difference.Value.Value, 1e-12);
        Assert.Equal(0.25, pool.Efficacy.Value.Value, 1e-12);
    }

    /// <summary>A missing interval covers nothing.</summary>
    private static void AssertCovers(List<Pool> pools, Func<Pool, Measure?> measure, double truth)
    {
        var coverage = pools.Average(pool => measure(pool)?.Contains(truth) == true ? 1.0 : 0);
        Assert.InRange(coverage, 0.9, 1);
    }

    private static RunResult Result(bool runaway, long? onset = null, long? intervenedAt = null) =>
        new(
            [new TopicSummary(runaway ? Outcome.Runaway : Outcome.Consensus, 0, 0, 0, 1)],
            new RunHistory { Onset = onset, IntervenedAt = intervenedAt }
        );
}
