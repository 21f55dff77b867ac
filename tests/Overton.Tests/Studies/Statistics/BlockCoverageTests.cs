using MathNet.Numerics.Distributions;

namespace Overton.Tests;

/// <summary>Intervals and tests on made-up runs that are alike inside their blocks.</summary>
public sealed class BlockCoverageTests
{
    private const int Size = 16;
    private const int Studies = 200;

    private static readonly RunResult RanAway = Ending(Outcome.Runaway);
    private static readonly RunResult Calm = Ending(Outcome.Consensus);

    /// <summary>The least study, one with a part-filled block, and two that are unfinished.</summary>
    private static readonly int[] Replicates = [160, 161, 17, 48];

    public static TheoryData<double> Correlations => [0, 0.03, 0.3, 1];

    [Theory]
    [MemberData(nameof(Correlations))]
    public void Shares_are_covered(double correlation)
    {
        var random = new Random(1);
        List<double> coverages = [];
        foreach (var replicates in Replicates)
        {
            foreach (var share in new[] { 0, 0.03, 0.1, 0.5, 0.95, 1 })
            {
                Measure? Study()
                {
                    var runs = Events(random, share, correlation, replicates).Select(ran => PairOf(ran, false));
                    return new Pool([runs], new Units(replicates, Size)).Runaway;
                }

                coverages.Add(Coverage(Study, share));
            }
        }

        // At a correlation of 1 this is Wilson's interval, which on three trials covers a share of 0.95 in 86%.
        Assert.InRange(coverages.Min(), correlation == 1 ? 0.8 : 0.9, 1);
        Assert.InRange(coverages.Average(), 0.95, 1);
    }

    [Theory]
    [MemberData(nameof(Correlations))]
    public void Paired_differences_are_covered_in_one_cell_and_over_two_that_are_alike(double correlation)
    {
        var random = new Random(2);
        List<double> coverages = [];
        Effect[] effects = [new(0, 0, 1), new(0.05, 0, 1), new(0.4, 0.5, 2), new(0.5, 0.1, 1), new(1, 0, 1)];
        foreach (var (changed, rising, cells) in effects)
        {
            Measure? Study()
            {
                var pairs = Events(random, changed, correlation, 160)
                    .Zip(Events(random, rising, correlation, 160))
                    .Select(run => PairOf(run.First && run.Second, run.First && !run.Second))
                    .ToList();
                return new Pool(Enumerable.Repeat(pairs, cells), new Units(160, Size)).Difference;
            }

            coverages.Add(Coverage(Study, changed * ((2 * rising) - 1)));
        }

        Assert.InRange(coverages.Min(), 0.9, 1);
        Assert.InRange(coverages.Average(), 0.95, 1);
    }

    [Theory]
    [MemberData(nameof(Correlations))]
    public void Means_are_covered(double correlation)
    {
        var random = new Random(3);
        foreach (var replicates in Replicates)
        {
            Measure? Study() =>
                BlockSums.Of(Values(random, correlation, replicates), new Units(replicates, Size)).Interval;

            var most = replicates < 2 * Size ? 1 : 0.99;
            Assert.InRange(Coverage(Study, 0), 0.9, most);
        }
    }

    [Fact]
    public void Intervals_that_ignore_the_blocks_do_not_cover()
    {
        var random = new Random(4);

        Measure? Study() =>
            new Pool([Events(random, 0.5, 0.3, 160).Select(ran => PairOf(ran, false))], Units.Independent(160)).Runaway;

        Assert.InRange(Coverage(Study, 0.5), 0.4, 0.75);
    }

    [Fact]
    public void Independent_runs_at_an_even_share_lose_little_to_their_blocks()
    {
        var random = new Random(5);
        var shares = Enumerable.Range(0, Studies).Select(_ => ShareOf(Events(random, 0.5, 0, 160)));
        var plain = Intervals.Wilson(80, 160).Value;

        Assert.InRange(shares.Average(share => share.High - share.Low) / (plain.High - plain.Low), 1, 1.3);
    }

    [Theory]
    [InlineData(160, 0)]
    [InlineData(160, 16)]
    [InlineData(48, 8)]
    public void A_block_counts_as_one_run_if_all_runs_agree_or_the_blocks_are_few(int replicates, int eventsInEach)
    {
        var share = ShareOf(Enumerable.Range(0, replicates).Select(index => index % Size < eventsInEach));

        var blocks = replicates / Size;
        Assert.Equal(Intervals.Wilson(blocks * eventsInEach / (double)Size, blocks), share);
    }

    [Fact]
    public void Blocks_that_agree_exactly_are_worth_no_more_than_their_runs()
    {
        var share = ShareOf(Enumerable.Range(0, 160).Select(index => index % 2 == 0));

        Assert.InRange(share.High, Intervals.Wilson(80, 160).Value.High, 0.6);
    }

    [Fact]
    public void A_sign_test_counts_a_block_once()
    {
        int[] changes = [1, 1, 1, 1, 1, 1, -1, 0, 1, -1, 0, 0, -1];

        Assert.Equal(new SignTest(Rises: 7, Falls: 3), SignTest.Of(changes, new Units(changes.Length, 1)));
        Assert.Equal(new SignTest(Rises: 2, Falls: 1), SignTest.Of(changes, new Units(changes.Length, 4)));
        Assert.Equal(0.5, SignTest.Of(changes, new Units(changes.Length, 4)).ChanceOfRises, 9);
        Assert.Equal(0.875, SignTest.Of(changes, new Units(changes.Length, 4)).ChanceOfFalls, 9);
    }

    [Fact]
    public void One_block_neither_refutes_monotony_nor_confirms_a_threshold()
    {
        double[] oneBlock = [.. Enumerable.Range(0, 160).Select(index => index < Size ? 1.0 : 0)];
        List<Candidate> Round(int size) =>
            [
                new("scan", 0, 0.0, Quantity.Runaway, new double[160], new Units(160, size)),
                new("scan", 1, 1.0, Quantity.Runaway, oneBlock, new Units(160, size)),
            ];

        Assert.NotNull(Monotony.Refuted(Round(1)));
        Assert.Null(Monotony.Suspected(Round(Size)));
        Assert.True(Round(1)[0].ClearlyWorks(0.1));
        Assert.Equal(35 * Size, Round(Size)[0].ReplicatesToTell(0.1));
    }

    private static RunResult Ending(Outcome outcome) => new([new TopicSummary(outcome, 0, 0, 0, 0)], new RunHistory());

    private static RunPair PairOf(bool run, bool baseline) => new(run ? RanAway : Calm, baseline ? RanAway : Calm);

    private static Measure ShareOf(IEnumerable<bool> events) =>
        BlockSums
            .Of(events.Select(double? (happened) => happened ? 1 : 0), new Units(events.Count(), Size))
            .Share.Value;

    private static double Coverage(Func<Measure?> study, double truth) =>
        Enumerable.Range(0, Studies).Average(_ => study()?.Contains(truth) == true ? 1 : 0);

    /// <summary>Beta-binomial: each block has a share of its own.</summary>
    private static List<bool> Events(Random random, double share, double correlation, int replicates)
    {
        List<bool> events = [];
        foreach (var block in Enumerable.Range(0, replicates).Chunk(Size))
        {
            var own = ShareOfBlock(random, share, correlation);
            events.AddRange(block.Select(_ => random.NextDouble() < own));
        }

        return events;
    }

    private static double ShareOfBlock(Random random, double share, double correlation)
    {
        if (correlation == 0 || share is 0 or 1)
        {
            return share;
        }

        if (correlation == 1)
        {
            return random.NextDouble() < share ? 1 : 0;
        }

        var weight = (1 / correlation) - 1;
        return Beta.Sample(random, share * weight, (1 - share) * weight);
    }

    private static IEnumerable<double?> Values(Random random, double correlation, int replicates)
    {
        foreach (var block in Enumerable.Range(0, replicates).Chunk(Size))
        {
            var common = Math.Sqrt(correlation) * Normal.Sample(random, 0, 1);
            foreach (var _ in block)
            {
                yield return common + (Math.Sqrt(1 - correlation) * Normal.Sample(random, 0, 1));
            }
        }
    }

    /// <summary>The share of pairs that differ, the share of those that rise, and how many cells repeat them.</summary>
    private sealed record Effect(double Changed, double Rising, int Cells);
}
