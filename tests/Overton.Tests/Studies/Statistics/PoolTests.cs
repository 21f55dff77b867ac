namespace Overton.Tests;

/// <summary>Hand-built runs, whose statistics are worked out here.</summary>
public class PoolTests
{
    private const long Start = 100;

    /// <summary>Each kind of pair has a count of its own, so that no two can be swapped unseen.</summary>
    private static readonly RunPair[] Pairs =
    [
        .. Repeat(3, arm: Outcome.Consensus, baseline: Outcome.Runaway, onset: Start + 1), // prevented
        .. Repeat(7, arm: Outcome.Runaway, baseline: Outcome.Runaway, onset: Start + 1),
        .. Repeat(6, arm: Outcome.Constrained, baseline: Outcome.Runaway, onset: Start), // reversed
        .. Repeat(9, arm: Outcome.Runaway, baseline: Outcome.Runaway, onset: Start - 1),
        .. Repeat(1, arm: Outcome.Runaway, baseline: Outcome.Consensus, onset: null), // backfired before any onset
        .. Repeat(4, arm: Outcome.Runaway, baseline: Outcome.Constrained, onset: Start - 1), // backfired after it
        .. Repeat(20, arm: Outcome.Consensus, baseline: Outcome.Consensus, onset: null),
    ];

    [Fact]
    public void Each_effect_is_a_share_of_the_pairs_in_which_it_could_happen()
    {
        var pool = OneCell(Pairs);
        AssertMeasure(3.0 / 10, 0.1078, 0.6032, pool.Prevention);
        AssertMeasure(6.0 / 15, 0.1982, 0.6425, pool.Reversal);
        AssertMeasure(5.0 / 25, 0.0886, 0.3913, pool.Backfire);
        Assert.Equal(21.0 / 50, pool.Runaway.Value.Value, 1e-12);
        Assert.Equal((21.0 - 25) / 50, pool.Difference.Value.Value, 1e-12);
    }

    [Fact]
    public void Efficacy_is_net_of_backfires()
    {
        var pool = OneCell(Pairs);
        Assert.Equal((3.0 + 6 - 5) / 25, pool.Efficacy.Value.Value, 1e-12);
        Assert.Equal((3.0 - 1) / 10, pool.PreventionEfficacy.Value.Value, 1e-12);
    }

    [Fact]
    public void Relapse_is_a_share_of_the_runs_that_were_calm_when_lifted()
    {
        var pool = OneCell([
            Lifted(Outcome.Runaway, wasRunaway: false, timeToRelapse: 100),
            Lifted(Outcome.Runaway, wasRunaway: false, timeToRelapse: 200),
            Lifted(Outcome.Runaway, wasRunaway: false, timeToRelapse: 900),
            Lifted(Outcome.Consensus, wasRunaway: false),
            Lifted(Outcome.Runaway, wasRunaway: true),
            Lifted(Outcome.Consensus, wasRunaway: true),
            Alone(Outcome.Consensus),
        ]);
        AssertMeasure(3.0 / 4, 0.3006, 0.9544, pool.Relapse);

        var time = pool.TimeToRelapse.Value;
        Assert.Equal(400, time.Value);
        Assert.Equal(0, time.Low);
        Assert.True(time.High > 900);
    }

    [Fact]
    public void A_mean_leaves_out_runs_without_a_value_and_has_Student_s_interval()
    {
        var withValues = Enumerable.Range(1, 20).Select(onset => Alone(Outcome.Runaway, onset));
        RunPair[] runs = [.. withValues, Alone(Outcome.Consensus), new(null, null)];
        var mean = new Pool([runs], Units.Independent(runs.Length), Measurand.Unbounded(run => run.Onset)).Mean.Value;
        Assert.Equal(10.5, mean.Value);

        // The variance of 1 to 20 is 35, and t is 2.093. The standard error is resampled, so it is only near.
        var halfWidth = 2.093 * Math.Sqrt(35.0 / 20);
        Assert.Equal(10.5 - halfWidth, mean.Low, 0.12);
        Assert.Equal(10.5 + halfWidth, mean.High, 0.12);
    }

    [Fact]
    public void What_no_run_bears_on_has_no_value()
    {
        var pool = OneCell([Alone(Outcome.Runaway), Alone(Outcome.Consensus)]);
        Measure?[] measures =
        [
            pool.Difference,
            pool.Prevention,
            pool.Reversal,
            pool.Backfire,
            pool.Efficacy,
            pool.Relapse,
            pool.TimeToRelapse,
            pool.Mean,
        ];
        Assert.All(measures, measure => Assert.Null(measure));
    }

    [Theory]
    [InlineData(Outcome.Consensus, Outcome.Consensus, Outcome.Consensus, Outcome.Runaway)]
    [InlineData(Outcome.Runaway, Outcome.Runaway, Outcome.Consensus)]
    [InlineData(null, Outcome.Consensus, Outcome.Constrained, Outcome.Runaway)]
    public void The_state_is_that_of_half_the_runs_and_the_more_polarized_in_a_tie(
        Outcome? state,
        params Outcome[] outcomes
    ) => Assert.Equal(state, OneCell([.. outcomes.Select(outcome => Alone(outcome))]).State);

    private static void AssertMeasure(double value, double low, double high, Measure? measure)
    {
        Assert.Equal(value, measure.Value.Value, 1e-12);
        Assert.Equal(low, measure.Value.Low, 1e-4);
        Assert.Equal(high, measure.Value.High, 1e-4);
    }

    private static Pool OneCell(RunPair[] pairs) => new([pairs], Units.Independent(pairs.Length));

    private static IEnumerable<RunPair> Repeat(int count, Outcome arm, Outcome baseline, long? onset)
    {
        var run = Result(arm, new RunHistory { IntervenedAt = Start });
        return Enumerable.Repeat(new RunPair(run, Result(baseline, new RunHistory { Onset = onset })), count);
    }

    private static RunPair Lifted(Outcome outcome, bool wasRunaway, long? timeToRelapse = null)
    {
        var history = new RunHistory
        {
            LiftedAt = 2 * Start,
            RunawayWhenLifted = wasRunaway ? 1 : 0,
            TimeToRelapse = timeToRelapse,
        };
        return new RunPair(Result(outcome, history), Baseline: null);
    }

    private static RunPair Alone(Outcome outcome, long? onset = null) =>
        new(Result(outcome, new RunHistory { Onset = onset }), Baseline: null);

    private static RunResult Result(Outcome outcome, RunHistory history) =>
        new([new TopicSummary(outcome, 0, 0, 0, 1)], history);
}
