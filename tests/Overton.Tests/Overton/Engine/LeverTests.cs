namespace Overton.Tests;

/// <summary>Cases of the levers whose answers follow from docs/interventions.md alone.</summary>
public sealed class LeverTests
{
    private static readonly Condition Baseline = new(Runs.Small, []);

    public static TheoryData<InterventionKind> Levers =>
        [.. KindRule.All.Where(rule => rule.IsLever).Select(rule => rule.Kind)];

    [Theory]
    [MemberData(nameof(Levers))]
    public void Strength_0_is_the_baseline_and_no_lane_is_changed_by_its_neighbours(InterventionKind kind)
    {
        var lever = Runs.At(kind, 3000) with { Strength = 0.5, Lasts = ModelTime.Posts(9000) };
        Condition[] conditions = [Baseline, new(Runs.Small, [lever with { Strength = 0 }]), new(Runs.Small, [lever])];
        var together = Runs.Finish(conditions);
        var untouched = Runs.Numbers(Runs.Finish([Baseline]).Observe(0));
        Assert.Equal(untouched, Runs.Numbers(together.Observe(0)));
        Assert.Equal(untouched, Runs.Numbers(together.Observe(1)));
        Assert.NotEqual(untouched, Runs.Numbers(together.Observe(2)));
        Assert.All(Runs.Widths, width =>
            Assert.Equal(
                Runs.Numbers(together.Observe(2)),
                Runs.Numbers(Runs.Finish([conditions[2]], width: width).Observe(0))
            )
        );
    }

    [Theory]
    [MemberData(nameof(Levers))]
    public void A_fork_and_a_policy_give_the_scheduled_arm(InterventionKind kind)
    {
        var lever = Runs.At(kind, 3000) with { Strength = 0.5, Term = ModelTime.Posts(700) };
        var scheduled = Runs.Finish([new(Runs.Small, [lever])]);

        var original = new Simulation(Runs.Small);
        original.Step(ModelTime.Posts(3000));
        original.Intervene(lever);
        original.Step(ModelTime.Posts(5001));
        var fork = original.Fork();
        Assert.Equal(scheduled.Result(0)["hidden"], fork.Finish()["hidden"]);
        Assert.Equal(Runs.Numbers(scheduled.Observe(0)), Runs.Numbers(fork.Observe()));

        var policy = new Policy(ModelTime.Posts(1000), now =>
            now.Time < 3000 ? now.Platform : lever.Rule.Apply(now.Platform, lever)
        );
        Assert.Equal(
            Runs.Numbers(scheduled.Observe(0)),
            Runs.Numbers(Runs.Finish([new(Runs.Small, [], policy)]).Observe(0))
        );
    }

    [Theory]
    [InlineData(InterventionKind.RemovePosts)]
    [InlineData(InterventionKind.HideDistant)]
    [InlineData(InterventionKind.HideSimilar)]
    public void Blanks_need_no_masks_and_give_the_same_run_with_them(InterventionKind kind)
    {
        var lever = Runs.At(kind, 0) with { Strength = 0.8, Lasts = ModelTime.Posts(12_000) };
        var hiding = new Condition(Runs.Small, [lever]);
        var balance = Runs.At(InterventionKind.BalanceAttention, 2000) with { Lasts = ModelTime.Posts(2000) };
        var batch = new Batch([new(Runs.Small, [balance]), hiding], seed: 1, replicate: 1);
        var state = batch.Engine.State;

        batch.AdvanceTo(1999);
        Assert.True(state is { IsUnderLevers: true, TopicsDiffer: false });
        batch.AdvanceTo(3999);
        Assert.True(state is { IsUnderLevers: true, TopicsDiffer: true });
        batch.AdvanceTo(11_999);
        Assert.True(state is { IsUnderLevers: true, TopicsDiffer: false });
        Assert.True(state.ShareOfBlanks(1) > 0);
        batch.AdvanceTo(long.MaxValue);
        Assert.True(state is { IsUnderLevers: false, TopicsDiffer: false });

        var alwaysMasked = Runs.Finish([hiding, new(Runs.Small with { AttentionBias = 0 }, [])]);
        Assert.Equal(Runs.Numbers(alwaysMasked.Observe(0)), Runs.Numbers(batch.Observe(1)));
    }

    [Fact]
    public void With_a_memory_of_only_blanks_nothing_but_ones_own_posts_counts()
    {
        var model = Runs.Small with { SoftCost = 0, HardCost = 0, Topics = 1 };
        var batch = new Batch(
            [new(model, [Runs.At(InterventionKind.RemovePosts, 0) with { Mistakes = 1 }])],
            seed: 1,
            replicate: 1
        );
        batch.AdvanceTo(10 * ThreadScript.ChunkPosts + 1);
        var speaker = batch.Engine.Script.Posts[1].Author;
        var attitude = batch.Observe(0).Attitude(speaker, 0, 0);
        var own = batch.Engine.State.Recall(0, speaker, own: true);
        Assert.Empty(batch.Engine.State.Recall(0, speaker, own: false));

        batch.AdvanceTo(batch.Time + 1);
        var expected = -model.SelfWeight * own.Average(memory => Math.Abs(memory.Value - attitude));
        Assert.Equal(expected, batch.Engine.Kernel.LastDecision(0).Utilities[0], 1e-5);
        Assert.Equal(1, batch.Result(0)["hidden"]);
        Assert.Null(batch.Result(0).Topics[0]["felt_gap"]);
    }

    [Fact]
    public void A_wholly_suspended_population_posts_once_each_and_stays_silent_after_the_lifting()
    {
        // In so narrow a window every post lies outside.
        var model = Runs.Small with { WindowWidth = 2 };
        Intervention[] interventions =
        [
            Runs.At(InterventionKind.SetWindow, 0) with
            {
                Strength = 1e-9,
            },
            Runs.At(InterventionKind.Suspend, 0) with
            {
                Lasts = ModelTime.Posts(2000),
            },
        ];
        var batch = new Batch([new(model, interventions)], seed: 1, replicate: 1);
        batch.AdvanceTo(2000);
        var then = batch.Observe(0);
        batch.AdvanceTo(long.MaxValue);
        var end = batch.Observe(0);
        Assert.Equal(20, end.Posts.Sum(topic => topic.Made));
        Assert.Equal((20_000 - 20) / 20_000.0, batch.Result(0)["silenced"]);
        Assert.All(Enumerable.Range(0, 20), person =>
            Assert.Equal(then.Attitude(person, 0, 0), end.Attitude(person, 0, 0))
        );
    }

    [Fact]
    public void Planted_voices_post_their_position_on_their_topic_and_never_move()
    {
        var voices = Runs.At(InterventionKind.PlantVoices, 0) with { Strength = 1, Position = 3, TopicNumber = 2 };
        var batch = Runs.Finish([new(Runs.Small, [voices])]);
        var heard = Enumerable
            .Range(0, 20)
            .SelectMany(person => batch.Engine.State.Recall(0, person, own: false))
            .ToList();
        Assert.All(heard, memory => Assert.Equal(memory.Topic == 1 ? 3 : 0, memory.Value));
        Assert.Equal([0, 1], batch.Result(0).Topics.Select(topic => topic["outside_posts"]));
        Assert.Equal(
            Runs.Numbers(new Batch([Baseline], seed: 1, replicate: 1).Observe(0)),
            Runs.Numbers(batch.Observe(0))
        );
    }

    [Fact]
    public void Chances_are_met_as_often_as_they_say()
    {
        var batch = Runs.Finish([
            new(Runs.Small, [Runs.At(InterventionKind.RemovePosts, 0) with { Strength = 0.3, Mistakes = 0.3 }]),
            new(
                Runs.Small,
                [
                    Runs.At(InterventionKind.HideSimilar, 0) with
                    {
                        Strength = 0.3,
                        Gap = 10_000,
                    },
                    Runs.At(InterventionKind.HideDistant, 0) with
                    {
                        Strength = 0.5,
                        Gap = 0,
                    },
                ]
            ),
        ]);
        Assert.Equal(0.3, batch.Result(0)["hidden"].Value, 0.02);
        Assert.Equal(1 - (0.7 * 0.5), batch.Result(1)["hidden"].Value, 0.02);
    }
}
