namespace Overton.Tests;

/// <summary>Built populations of 100 people with two identities and one topic, in a window of ±1.5.</summary>
public class ClassifierTests
{
    [Fact]
    public void An_even_spread_is_consensus() =>
        Assert.Equal(Outcome.Consensus, Build(person => new(person / 100f, 0, 10, 0)).Outcome);

    [Fact]
    public void Equal_attitudes_are_not_split() =>
        Assert.Equal(new TopicSummary(Outcome.Consensus, 0, -0.25, 0, 1), Build(_ => new(1, 1, 10, 0)).Topics[0]);

    [Theory]
    [InlineData(0.29f, Outcome.Constrained)]
    [InlineData(0.31f, Outcome.Consensus)]
    public void Two_camps_are_split_if_each_is_tight(float width, Outcome expected)
    {
        float Attitude(int person) =>
            person switch
            {
                < 50 => -1,
                < 75 => 1 - width,
                _ => 1 + width,
            };
        var topic = Build(person => new(Attitude(person), 0, 10, 0)).Topics[0];
        Assert.Equal((expected, 0.5), (topic.Outcome, topic.LargestCluster));
        Assert.Equal(1, topic.Spread, 1e-6);
    }

    [Fact]
    public void The_split_looks_at_the_most_used_identity_and_the_first_on_ties()
    {
        Assert.Equal(Outcome.Constrained, Build(person => new(0, person % 2, 4, 5)).Outcome);
        Assert.Equal(Outcome.Consensus, Build(person => new(0, person % 2, 5, 5)).Outcome);
    }

    [Theory]
    [InlineData(11, 2.6f, 3, true)]
    [InlineData(10, 2.6f, 3, false)]
    [InlineData(11, -2.6f, 3, true)]
    [InlineData(11, 2.5f, 3, false)]
    [InlineData(11, 2.6f, 2, false)]
    public void Runaway_takes_more_than_5_percent_that_are_active_and_more_than_1_beyond(
        int people,
        float attitude,
        uint usesIn100,
        bool runaway
    ) =>
        Assert.Equal(
            runaway,
            Build(person => new(0, person < people ? attitude : 0, 100 - usesIn100, usesIn100)).Outcome
                == Outcome.Runaway
        );

    [Theory]
    [InlineData(RunawayAmong.All, false)]
    [InlineData(RunawayAmong.Active, true)]
    public void Six_escaped_are_3_percent_of_all_and_6_percent_of_the_active(RunawayAmong among, bool runaway) =>
        Assert.Equal(runaway, Build(person => new(person < 6 ? 9 : 0, 0, 10, 0), among).Outcome == Outcome.Runaway);

    [Fact]
    public void Latent_extremism_weighs_distance_by_silence()
    {
        // (0.5 − 1.5) × 0.25 and (5.5 − 1.5) × 0.75, over two identities.
        var topic = Build(_ => new(0.5f, -5.5f, 3, 1)).Topics[0];
        Assert.Equal((1.375, 1.5), (topic.Latent, topic.LatentOutside));
    }

    [Fact]
    public void Someone_who_did_not_post_has_no_active_identity()
    {
        var topic = Build(_ => new(9.5f, 9.5f, 0, 0)).Topics[0];
        Assert.Equal((Outcome.Consensus, 8), (topic.Outcome, topic.Latent));
    }

    [Fact]
    public void A_run_takes_its_most_polarized_topic() =>
        Assert.Equal(
            Outcome.Runaway,
            Classifier.Judge([
                new(Outcome.Constrained, 0, 0, 0, 0),
                new(Outcome.Runaway, 0, 0, 0, 0),
                new(Outcome.Consensus, 0, 0, 0, 0),
            ])
        );

    private static Population Build(Func<int, TwoIdentities> describe, RunawayAmong among = RunawayAmong.All)
    {
        var people = Enumerable.Range(0, 100).Select(describe).ToList();
        uint[] uses = [.. people.SelectMany(person => new[] { person.FirstUses, person.SecondUses })];
        return new Population(
            new ModelSettings { Topics = 1, RunawayAmong = among },
            new Platform(3, 0),
            0,
            [.. people.SelectMany(person => new[] { person.First, person.Second })],
            uses,
            uses
        );
    }

    private sealed record TwoIdentities(float First, float Second, uint FirstUses, uint SecondUses);
}
