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
        int[] followers = [1, 2, 3];
        var outward = followers.Select(follower => FollowerGraph.Edge(0, follower));
        var inward = followers.Select(follower => FollowerGraph.Edge(follower, 0));
        var graph = new FollowerGraph(5, [.. outward, .. inward], weights);
        var script = new ThreadScript(Shape.Of(Runs.Small with { Agents = 5 }), graph, 1, 1);
        var posts = RandomnessTests.Script(script, blocks: 1500);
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
        var none = Results(Network.None);
        var complete = Results(new GeneratedNetwork(Generator.Complete));
        var ring = Results(Network.SmallWorld(2, 0));
        Func<RunResult, double>[] measures =
        [
            run => run.Onset ?? 20_000,
            run => run.Topics[0].Spread,
            run => run.Topics[1].Spread,
            run => run.Topics[1].Latent,
        ];

        // The largest gap between two empirical distributions; 0.225 is Kolmogorov and Smirnov's bound at 0.1% for 150
        // runs a side.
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
        var world = Edges(Network.SmallWorld(10, 0.2));
        var hubs = Edges(Network.PreferentialAttachment(10));
        var communities = Edges(Network.Communities(3, 10, 0.15));
        Assert.All([world, hubs, communities], edges =>
        {
            Assert.InRange(edges.Count, 9950, 10_000);
            var reversed = edges.Where(edge => edge.From != edge.To).Select(edge => new Edge(edge.To, edge.From));
            Assert.True(edges.ToHashSet().SetEquals(reversed));
        });
        Assert.Equal(0.2, world.Average(edge => Math.Abs(edge.From - edge.To) is > 5 and < 995 ? 1 : 0), 0.02);
        Assert.InRange(hubs.CountBy(edge => edge.From).Max(degree => degree.Value), 80, 300);
        Assert.Equal(0.15, communities.Average(edge => edge.From % 3 != edge.To % 3 ? 1 : 0), 0.02);
        Assert.NotEqual(world, Edges(Network.SmallWorld(10, 0.2), replicate: 2));
    }

    private static List<Edge> Edges(Network network, int replicate = 1)
    {
        var graph = network.Build(1000, new RandomStream(1, replicate, Purpose.Network));
        List<Edge> edges = [];
        for (var person = 0; person < graph.People; person++)
        {
            foreach (var follower in graph.FollowersOf(person))
            {
                edges.Add(new Edge(person, follower));
            }
        }

        return edges;
    }

    private sealed record Edge(int From, int To);
}
