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
        var coverage = Enumerable
            .Range(0, 51)
            .Select(step => step / 50.0)
            .Select(share =>
                Enumerable
                    .Range(0, runs + 1)
                    .Where(count => Intervals.Wilson(count, runs).Value.Contains(share))
                    .Sum(count => Binomial.PMF(share, runs, count))
            )
            .ToList();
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
        var coverage = Enumerable
            .Range(0, Pairs + 1)
            .Sum(ups =>
                Enumerable
                    .Range(0, Pairs - ups + 1)
                    .Where(downs => Intervals.PairedDifference(ups, downs, Pairs).Value.Contains(up - down))
                    .Sum(downs =>
                        Binomial.PMF(up, Pairs, ups)
                        * Binomial.PMF(up == 1 ? 0 : Math.Min(1, down / (1 - up)), Pairs - ups, downs)
                    )
            );
        Assert.InRange(coverage, 0.93, 1 + 1e-9);
        Assert.InRange(
            Intervals.PairedDifference(Pairs * up, Pairs * down, Pairs) is var (_, low, high) ? high - low : 0,
            0.1,
            0.85
        );
    }

    /// <summary>In a share <c>alike</c> of replicates every cell has the same draws, as common random numbers can bring about.</summary>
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
        const int Studies = 200,
            Cells = 25;
        var random = new RandomStream(7, replicates, Purpose.Samples);
        var difference = ((1 - runaway) * backfires) - (runaway * helps);
        var pools = Enumerable
            .Range(0, Studies)
            .Select(_ =>
            {
                var draws = Enumerable
                    .Range(0, replicates)
                    .Select(_ =>
                        random.Uniform() < alike
                            ? Enumerable.Repeat(Pair(), Cells).ToList()
                            : [.. Enumerable.Range(0, Cells).Select(_ => Pair())]
                    )
                    .ToList();
                return new Pool(
                    Enumerable.Range(0, Cells).Select(cell => draws.Select(replicate => replicate[cell])),
                    replicates
                );
            })
            .ToList();

        Assert.InRange(Coverage(pool => pool.Difference, difference), 0.9, 1);
        Assert.InRange(Coverage(pool => pool.Runaway, runaway + difference), 0.9, 1);
        Assert.InRange(Coverage(pool => pool.Prevention, helps), 0.9, 1);
        Assert.InRange(Coverage(pool => pool.Efficacy, -difference / runaway), 0.9, 1);

        double Coverage(Func<Pool, Measure?> measure, double truth) =>
            pools
                .Select(measure)
                .OfType<Measure>()
                .Select(interval => interval.Contains(truth) ? 1.0 : 0)
                .DefaultIfEmpty(1)
                .Average();

        RunPair Pair()
        {
            var baseline = random.Uniform() < runaway;
            return new RunPair(
                Result(baseline ? random.Uniform() >= helps : random.Uniform() < backfires, intervenedAt: 0),
                Result(baseline)
            );
        }
    }

    [Fact]
    public void Copies_of_a_cell_add_no_certainty_but_independent_cells_do()
    {
        var random = new RandomStream(1, 1, Purpose.Samples);
        List<RunPair> Cell() =>
            [.. Enumerable.Range(0, 40).Select(_ => new RunPair(Result(random.Uniform() < 0.5), Result(true)))];
        static double Width(IEnumerable<List<RunPair>> cells) =>
            new Pool(cells, 40).Difference is var (_, low, high) ? high - low : 0;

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
        var pool = new Pool([pairs], pairs.Length);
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

    private static RunResult Result(bool runaway, long? onset = null, long? intervenedAt = null) =>
        new(
            [new TopicSummary(runaway ? Outcome.Runaway : Outcome.Consensus, 0, 0, 0, 1)],
            new RunHistory { Onset = onset, IntervenedAt = intervenedAt }
        );
}
