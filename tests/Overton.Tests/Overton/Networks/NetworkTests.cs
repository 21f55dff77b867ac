using MathNet.Numerics.Statistics;

namespace Overton.Tests;

public class NetworkTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Followers_reply_independently_with_the_model_s_probability(bool weighted)
    {
        // Person 0 has three followers, who each reach only person 0; person 4 reaches no one.
        double[] weights = weighted ? [1, 2, 5, 1, 1, 1] : null;
        var graph = new FollowerGraph(
            5,
            [
                .. new[] { (0, 1), (0, 2), (0, 3), (1, 0), (2, 0), (3, 0) }.Select(edge =>
                    FollowerGraph.Edge(edge.Item1, edge.Item2)
                ),
            ],
            weights
        );
        var posts = RandomnessTests.Script(
            new ThreadScript(Shape.Of(Runs.Small with { Agents = 5 }), graph, 1, 1),
            1500
        );
        Assert.All(posts.Where(post => post.Post.Author == 4), post => Assert.Empty(post.Repliers));
        foreach (var depth in new[] { 0, 3 })
        {
            var replies = posts
                .Where(post => post.Post.Author == 0 && post.Post.Depth == depth)
                .Select(post => post.Repliers)
                .ToList();
            double Chance(int follower) => (weighted ? weights[follower - 1] / 8 : 1.0 / 3) * 4 / (5 + depth);
            Assert.All([1, 2, 3], follower =>
                Assert.Equal(
                    Chance(follower),
                    replies.Average(repliers => repliers.Count(replier => replier == follower)),
                    0.012
                )
            );
            Assert.Equal(
                Chance(2) * Chance(3),
                replies.Average(repliers => repliers.Contains(2) && repliers.Contains(3) ? 1 : 0),
                0.008
            );
            Assert.Equal(
                0.5,
                replies.Where(repliers => repliers.Length == 2).Average(repliers => repliers[0] < repliers[1] ? 1 : 0),
                0.05
            );
        }
    }

    [Fact]
    public void The_complete_graph_agrees_in_distribution_with_no_network_and_a_ring_does_not()
    {
        static List<RunResult> Results(Network network) =>
            [
                .. Enumerable
                    .Range(1, 150)
                    .Select(replicate =>
                        Runs.Finish([new(Runs.Small with { Network = network }, [])], replicate).Result(0)
                    ),
            ];
        var (none, complete, ring) = (
            Results(Network.None),
            Results(new GeneratedNetwork(Generator.Complete)),
            Results(Network.SmallWorld(2, 0))
        );
        Func<RunResult, double>[] measures =
        [
            run => run.Onset ?? 20_000,
            run => run.Topics[0].Spread,
            run => run.Topics[1].Spread,
            run => run.Topics[1].Latent,
        ];

        // The largest gap between two empirical distributions; 0.225 is Kolmogorov and Smirnov's bound at 0.1% for 150 runs a side.
        double Gap(List<RunResult> others) =>
            measures.Max(measure =>
                none.Concat(others)
                    .Select(measure)
                    .Max(x => Math.Abs(none.Select(measure).EmpiricalCDF(x) - others.Select(measure).EmpiricalCDF(x)))
            );
        Assert.InRange(Gap(complete), 0, 0.225);
        Assert.InRange(Gap(ring), 0.225, 1);
    }

    [Fact]
    public void First_memories_come_from_those_one_follows()
    {
        var engine = new LaneEngine([Runs.Small with { Network = Network.SmallWorld(2, 0) }], 1, 1, 1);
        Assert.Equal([4, 6], engine.State.Recall(0, 5, own: false).Select(memory => memory.Author).Distinct().Order());
    }

    [Fact]
    public void Generators_have_their_structure()
    {
        static List<(int From, int To)> Edges(Network network, int replicate = 1)
        {
            var graph = network.Build(1000, new RandomStream(1, replicate, Purpose.Network));
            return
            [
                .. Enumerable
                    .Range(0, 1000)
                    .SelectMany(person =>
                        graph.FollowersOf(person).ToArray().Select(follower => (person, (int)follower))
                    ),
            ];
        }

        var (world, hubs, communities) = (
            Edges(Network.SmallWorld(10, 0.2)),
            Edges(Network.PreferentialAttachment(10)),
            Edges(Network.Communities(3, 10, 0.15))
        );
        Assert.All([world, hubs, communities], edges =>
        {
            Assert.InRange(edges.Count, 9950, 10_000);
            Assert.True(
                edges
                    .ToHashSet()
                    .SetEquals(edges.Where(edge => edge.From != edge.To).Select(edge => (edge.To, edge.From)))
            );
        });
        Assert.Equal(0.2, world.Average(edge => Math.Abs(edge.From - edge.To) is > 5 and < 995 ? 1 : 0), 0.02);
        Assert.InRange(hubs.CountBy(edge => edge.From).Max(degree => degree.Value), 80, 300);
        Assert.Equal(0.15, communities.Average(edge => edge.From % 3 != edge.To % 3 ? 1 : 0), 0.02);
        Assert.NotEqual(world, Edges(Network.SmallWorld(10, 0.2), replicate: 2));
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
        var (relapsed, neverCalm, neverLifted) = (batch.Result(0), batch.Result(1), batch.Result(2));
        Assert.Equal(
            (10_000, false, 70_000, true),
            (relapsed.LiftedAt, relapsed.RunawayWhenLifted, neverCalm.LiftedAt, neverCalm.RunawayWhenLifted)
        );
        Assert.Null(neverCalm.TimeToRelapse ?? neverLifted.LiftedAt ?? neverLifted.TimeToRelapse);

        var again = new Batch([new(model, [elites])], 1, 1);
        again.AdvanceTo(10_000 + relapsed.TimeToRelapse.Value - 200);
        Assert.NotEqual(Outcome.Runaway, again.Observe(0).Outcome);
        again.AdvanceTo(again.Time + 200);
        Assert.Equal(Outcome.Runaway, again.Observe(0).Outcome);
    }
}
