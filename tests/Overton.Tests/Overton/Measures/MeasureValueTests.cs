namespace Overton.Tests;

/// <summary>Each measure against its definition, worked out again in the plainest way.</summary>
public sealed class MeasureValueTests
{
    private static readonly Condition[] Conditions =
    [
        new(Runs.Small with { Identities = 3 }, []),
        new(
            Runs.Small with
            {
                Identities = 3,
            },
            [Runs.At(InterventionKind.BalanceAttention, 15_000), Runs.At(InterventionKind.ModerateElites, 15_000)]
        ),
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Escaped_and_silent_attitudes_are_counted_one_by_one(int lane)
    {
        var population = Runs.Finish(Conditions).Observe(lane);
        List<double> expressed = [];
        List<double> silent = [];
        for (var person = 0; person < 20; person++)
        {
            for (var identity = 0; identity < 3; identity++)
            {
                var list = population.Share(person, 1, identity) > 0.02 ? expressed : silent;
                list.Add(Math.Abs(population.Attitude(person, 1, identity)) - 0.5);
            }
        }

        var topic = population.Topics[1];
        Assert.Contains(silent, beyond => beyond > 1);
        Assert.Equal(expressed.Concat(silent).Count(beyond => beyond > 1) / 60.0, topic["escaped"]);
        Assert.Equal(expressed.Count(beyond => beyond > 1) / 60.0, topic["escaped_expressed"]);
        Assert.Equal(silent.Where(beyond => beyond > 0).Average(), topic["silent_distance"].Value, 1e-9);
    }

    /// <summary>From R: psych's skew and kurtosi with type = 2, and mean((x - mean(x))^2).</summary>
    [Fact]
    public void Variance_and_bimodality_are_those_of_R()
    {
        var moments = Moments.Of([-2.5, -2, -1.75, 0.25, 1.5, 1.75, 2, 2.25, 3, 8]);
        Assert.Equal(8.512500000000, moments.Second, 1e-9);
        Assert.Equal(0.315354405828, moments.Bimodality().Value, 1e-9);
        Assert.Null(Moments.Of([1, 2, 4]).Bimodality());
        Assert.Null(Moments.Of([1, 1, 1, 1]).Bimodality());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_felt_gap_follows_the_groups_that_the_kernel_sees(int lane)
    {
        var batch = Runs.Finish(Conditions);
        var population = batch.Snapshot(lane);
        List<double> gaps = [];
        for (var person = 0; person < 20; person++)
        {
            var identity = Enumerable.Range(0, 3).MaxBy(each => population.Share(person, 0, each));
            var isOut = batch.Engine.Kernel.OutGroup(lane, person, identity);
            var attitude = population.Attitude(person, 0, identity);
            var distances = batch
                .Engine.State.Recall(lane, person, own: false)
                .Where(memory => memory.Topic == 0)
                .ToLookup(memory => isOut[memory.Slot], memory => Math.Abs(memory.Value - attitude));
            if (distances.Count == 2)
            {
                gaps.Add(distances[true].Average() - distances[false].Average());
            }
        }

        Assert.Equal(gaps.Average(), population.Topics[0]["felt_gap"].Value, 1e-9);
    }

    [Fact]
    public void Posts_outside_the_window_are_counted_by_the_window_of_their_time()
    {
        var batch = new Batch(
            [
                Conditions[0],
                Conditions[1] with
                {
                    Interventions =
                    [
                        Runs.At(InterventionKind.SetWindow, 7000),
                        Runs.At(InterventionKind.BalanceAttention, 10),
                    ],
                },
            ],
            1,
            1
        );
        List<bool> outside = [];
        for (var post = 1; post <= 20_000; post++)
        {
            var kernel = batch.Engine.Kernel;
            batch.AdvanceTo(post);
            if (kernel.LastDecision(1) is { Topic: 1 } decision)
            {
                outside.Add(Math.Abs(decision.Value) > (post <= 7000 ? 0.5 : 1.5));
            }
        }

        Assert.Equal((double)outside.Count(each => each) / outside.Count, batch.Result(1).Topics[1]["outside_posts"]);
    }

    [Fact]
    public void Time_in_force_counts_overlaps_once_and_a_policy_while_it_changes_anything()
    {
        Intervention During(int from, int length) =>
            Runs.At(InterventionKind.CostHike, from) with
            {
                Lasts = ModelTime.Posts(length),
            };
        var policy = new Policy(ModelTime.Posts(1000), now =>
            now.Platform with
            {
                ExtraHardCost = now.Time is >= 4000 and < 9000 ? 5 : 0,
            }
        );
        var batch = Runs.Finish([
            new(Runs.Small, []),
            new(Runs.Small, [During(1000, 3000), During(2000, 1000), During(3000, 2000), During(19_000, 9000)]),
            new(Runs.Small, [], policy),
        ]);
        Assert.Equal([0, 0.25, 0.25], Enumerable.Range(0, 3).Select(lane => batch.Result(lane)["in_force"]));
    }
}
