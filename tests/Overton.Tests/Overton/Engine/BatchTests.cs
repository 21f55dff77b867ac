using static Overton.InterventionKind;

namespace Overton.Tests;

public class BatchTests
{
    public static TheoryData<int> Cases => [.. Enumerable.Range(100, 24)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_run_has_the_same_bits_alone_and_in_any_batch(int seed)
    {
        var conditions = Runs.Batches(LaneWidths.Widest, 3000).Seeded(seed);
        var alone = conditions.Select(condition => Runs.Finish([condition])).ToList();
        foreach (var width in Runs.Widths.Skip(1))
        {
            var lanes = Enumerable.Range(0, conditions.Length).Reverse().Take(width - (seed % 2)).ToList();
            var together = Runs.Finish([.. lanes.Select(lane => conditions[lane])], width: width);
            Assert.All(lanes.Index(), lane =>
            {
                Assert.Equal(Runs.Numbers(alone[lane.Item].Observe(0)), Runs.Numbers(together.Observe(lane.Index)));
                Assert.Equivalent(alone[lane.Item].Result(0), together.Result(lane.Index));
            });
        }
    }

    [Theory]
    [InlineData(CostHike, 0)]
    [InlineData(SoftCostHike, 0)]
    [InlineData(SetWindow, 1)]
    [InlineData(BalanceAttention, 0)]
    [InlineData(ModerateElites, 0)]
    public void An_arm_equals_its_baseline_until_it_starts_and_for_ever_if_it_changes_nothing(
        InterventionKind kind,
        double neutral
    )
    {
        var intervention = Runs.At(kind, 7001);
        var batch = new Batch(
            [
                new(Runs.Small, []),
                new(Runs.Small, [intervention]),
                new(Runs.Small, [intervention with { Strength = neutral }]),
            ],
            1,
            1
        );
        batch.AdvanceTo(7001);
        Assert.Equal(Runs.Numbers(batch.Observe(0)), Runs.Numbers(batch.Observe(1)));
        batch.AdvanceTo(long.MaxValue);
        Assert.NotEqual(Runs.Numbers(batch.Observe(0)), Runs.Numbers(batch.Observe(1)));
        Assert.Equal(Runs.Numbers(batch.Observe(0)), Runs.Numbers(batch.Observe(2)));
    }

    [Fact]
    public void After_onset_waits_for_the_lag_and_never_starts_without_an_onset()
    {
        Intervention[] late = [new(CostHike) { AfterOnset = ModelTime.Posts(250) }];
        var batch = Runs.Finish([new(Runs.Small, late), new(Runs.Small with { StepSize = 0 }, late)]);
        Assert.NotNull(batch.Result(0).Onset);
        Assert.Equal(batch.Result(0).Onset + 250, batch.Result(0).IntervenedAt);
        Assert.Null(batch.Result(1).Onset ?? batch.Result(1).IntervenedAt);
    }

    [Theory]
    [InlineData(5000, 1234)]
    [InlineData(5000, 1)]
    [InlineData(900, 4000)]
    public void Shares_count_exactly_the_recent_period(int duration, int recent)
    {
        var model = Runs.Small with { Duration = ModelTime.Posts(duration), RecentPeriod = ModelTime.Posts(recent) };
        var batch = new Batch([new(model, [])], 1, 1);
        var uses = new int[model.Agents, model.Topics, model.Identities];
        while (batch.Time < duration)
        {
            batch.AdvanceTo(batch.Time + 1);
            var decision = batch.Engine.Kernel.LastDecision(0);
            uses[batch.Engine.LastPost.Author, decision.Topic, decision.Identity] +=
                batch.Time > duration - recent ? 1 : 0;
        }

        var population = batch.Observe(0);
        for (var person = 0; person < model.Agents; person++)
        {
            for (var topic = 0; topic < model.Topics; topic++)
            {
                var total = uses[person, topic, 0] + uses[person, topic, 1];
                Assert.Equal(uses[person, topic, 1] / Math.Max(1.0, total), population.Share(person, topic, 1));
            }
        }
    }

    [Theory]
    [InlineData("attention_bias", 1)]
    [InlineData("topics", 1)]
    [InlineData("identities", 1)]
    [InlineData("agents", 2)]
    [InlineData("other_memory", 1)]
    [InlineData("noise", 0)]
    [InlineData("noise", 1000)]
    [InlineData("identity_slope", 1000)]
    [InlineData("hard_cost", 1e6)]
    public void Extreme_settings_give_finite_numbers(string key, double value)
    {
        var model = Parameters.ByKey[key].With(Runs.Small with { Identities = 3 }, value);
        var batch = Runs.Finish([
            new(model, [Runs.At(ModerateElites, 9000)]),
            new(model with { Rules = Rules.Text }, []),
        ]);
        Assert.All(batch.Result(0).Topics.Concat(batch.Result(1).Topics), topic =>
            Assert.True(double.IsFinite(topic.Spread + topic.Latent + topic.LatentOutside))
        );
    }

    [Fact]
    public void A_relapse_is_calm_when_lifted_and_runaway_at_the_end()
    {
        var model = Runs.Small with { Duration = ModelTime.Posts(80_000) };
        var elites = Runs.At(InterventionKind.ModerateElites, 0) with { Lasts = ModelTime.Posts(10_000) };
        var batch = Runs.Finish([
            new(model, [elites]),
            new(model, [elites with { At = ModelTime.Posts(60_000), Strength = 0 }]),
            new(model, [elites with { Lasts = model.Duration }]),
        ]);
        var relapsed = batch.Result(0);
        var neverCalm = batch.Result(1);
        var neverLifted = batch.Result(2);
        Assert.Equal(10_000, relapsed.LiftedAt);
        Assert.False(relapsed.RunawayWhenLifted);
        Assert.Equal(70_000, neverCalm.LiftedAt);
        Assert.True(neverCalm.RunawayWhenLifted);
        Assert.Null(neverCalm.TimeToRelapse ?? neverLifted.LiftedAt ?? neverLifted.TimeToRelapse);

        var again = new Batch([new(model, [elites])], 1, 1);
        again.AdvanceTo(10_000 + relapsed.TimeToRelapse.Value - 200);
        Assert.NotEqual(Outcome.Runaway, again.Observe(0).Outcome);
        again.AdvanceTo(again.Time + 200);
        Assert.Equal(Outcome.Runaway, again.Observe(0).Outcome);
    }

    [Fact]
    public void Posting_allocates_nothing()
    {
        var engine = new LaneEngine([new ModelSettings(), new ModelSettings { Pull = 0.5 }], 1, 1, 4);
        engine.Advance(200_000);
        var before = GC.GetAllocatedBytesForCurrentThread();
        engine.Advance(200_000);

        // A thread deeper than any before it extends a table.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000);
    }
}
