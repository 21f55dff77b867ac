using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Overton.Tests;

public class RandomnessTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(100)]
    public void Thread_lengths_follow_their_exact_distribution(int agents)
    {
        const int Longest = 12;
        var starts = Script(agents, 1500)
            .Index()
            .Where(post => post.Item.Post.Depth == 0)
            .Select(post => post.Index)
            .ToList();
        var lengths = starts.Zip(starts.Skip(1), (start, next) => next - start).ToList();

        // The chance of each size of a subtree from some depth, as a polynomial: x (1 − p + p G(x))^(N − 1).
        var sizes = new double[Longest + 1];
        for (var depth = Longest; depth >= 0; depth--)
        {
            var p = 1.0 / (agents + depth);
            var one = sizes.Select((chance, size) => (p * chance) + (size == 0 ? 1 - p : 0)).ToArray();
            sizes = [0, 1, .. new double[Longest - 1]];
            for (var other = 1; other < agents; other++)
            {
                sizes = Multiply(sizes, one);
            }
        }

        for (var size = 1; size <= Longest; size++)
        {
            var expected = sizes[size] * lengths.Count;
            Assert.Equal(expected, lengths.Count(length => length == size), (4 * Math.Sqrt(expected)) + 1);
        }
    }

    [Fact]
    public void Repliers_are_distinct_others_in_random_order_and_each_replies_depth_first()
    {
        var posts = Script(5, 400);
        var waiting = new Stack<(int Author, int Depth)>();
        foreach (var (post, repliers) in posts)
        {
            Assert.Equal(waiting.Count == 0 ? (post.Author, 0) : waiting.Pop(), (post.Author, post.Depth));
            Assert.Equal(repliers.Length, repliers.Except([post.Author]).Count());
            foreach (var replier in repliers)
            {
                waiting.Push((replier, post.Depth + 1));
            }
        }

        var orders = posts
            .Where(post => post.Repliers.Length > 1)
            .CountBy(post => (post.Post.Author, post.Repliers[0], post.Repliers[1]))
            .Select(order => (double)order.Value)
            .ToList();
        Assert.Equal(5 * 4 * 3, orders.Count);
        Assert.All(orders, count => Assert.Equal(orders.Mean(), count, 4 * Math.Sqrt(orders.Mean())));
    }

    [Theory]
    [InlineData(0, 0.25)]
    [InlineData(0.6, 0.7)]
    [InlineData(1, 1)]
    public void Topics_are_drawn_by_attention_bias(double bias, double first)
    {
        var engine = new LaneEngine([Runs.Small with { Topics = 4, AttentionBias = bias }], 1, 1, 1);
        var threads = new double[4];
        while (threads.Sum() < 8000)
        {
            engine.Advance(1);
            threads[(int)engine.State.ThreadTopic[0, 0]] += engine.LastPost.Depth == 0 ? 1 : 0;
        }

        Assert.All(threads.Index(), topic =>
            Assert.Equal(topic.Index == 0 ? first : (1 - first) / 3, topic.Item / 8000, bias == 1 ? 0 : 0.02)
        );
    }

    [Fact]
    public void Normals_and_logits_are_what_they_claim()
    {
        var normals = Variates.Normals(new RandomStream(1, 1, Purpose.Noise), 200_000).Order().ToArray();
        Assert.InRange(
            normals.Index().Max(draw => Math.Abs(Normal.CDF(0, 1, draw.Item) - ((draw.Index + 0.5) / normals.Length))),
            0,
            1.95 / Math.Sqrt(normals.Length)
        );
        Assert.InRange(normals.Count(draw => Math.Abs(draw) > 3), 450, 630);

        var first = new float[6400];
        var second = new float[6400];
        var logits = new float[6400];
        Variates.FillUniforms([new RandomStream(1, 1, Purpose.Decisions)], first, second);
        Variates.FillLogits(first, logits);
        Assert.All(first.Zip(logits), pair =>
            Assert.Equal(Math.Log(pair.First / (1.0 - pair.First)), pair.Second, 2e-6)
        );
        Assert.Equal(0, Correlation.Pearson(first.Select(u => (double)u), second.Select(u => (double)u)), 0.05);
    }

    [Fact]
    public void People_differ_by_clipped_normals_and_reach_is_an_exact_share()
    {
        var people = new People(4000, 1, 1);
        var model = new ModelSettings
        {
            SelfWeightSd = 0.1,
            PullSd = 1,
            SoftCostSd = 0.5,
        };
        var traits = Enumerable.Range(0, 4000).Select(person => people.TraitsOf(person, model)).ToList();
        Assert.Equal(0.4, traits.Select(person => person.SelfWeight).Mean(), 0.006);
        Assert.Equal(0.1, traits.Select(person => person.SelfWeight).StandardDeviation(), 0.005);
        Assert.Equal(Normal.CDF(0, 1, -0.6), traits.Count(person => person.Pull == 1) / 4000.0, 0.03);
        Assert.Equal(Normal.CDF(0, 1, -1), traits.Count(person => person.SoftCost == 0) / 4000.0, 0.02);
        Assert.All(traits, person => Assert.Equal(0.5, person.HardCost));
        Assert.Equal(
            1160,
            Enumerable.Range(0, 4000).Count(person => people.Heeds(person, new Platform(1, 0) { EliteReach = 0.29 }))
        );
    }

    [Theory]
    [InlineData(StartRange.Half, 2)]
    [InlineData(StartRange.Whole, 4)]
    public void First_attitudes_fill_the_start_range(StartRange range, double edge)
    {
        var model = new ModelSettings
        {
            WindowWidth = 8,
            StartRange = range,
            Noise = 0,
        };
        var state = new LaneEngine([model], seed: 1, replicate: 1, width: 1).State;
        var attitudes = state.Attitudes.All[..state.Shape.Attitudes].ToArray();
        Assert.InRange(attitudes.Max(), 0.95 * edge, edge);
        Assert.InRange(attitudes.Min(), -edge, -0.95 * edge);
        Assert.Subset(attitudes.ToHashSet(), state.Others.Values.All.ToArray().ToHashSet());
    }

    internal static List<PostWithRepliers> Script(ThreadScript script, int blocks)
    {
        List<PostWithRepliers> posts = [];
        for (var block = 0; block < blocks; block++)
        {
            script.WriteNextChunk();
            foreach (var post in script.Posts)
            {
                var repliers = script.Repliers.AsSpan(post.FirstReplier, post.Repliers);
                posts.Add(new PostWithRepliers(post, repliers.ToArray()));
            }
        }

        return posts;
    }

    private static List<PostWithRepliers> Script(int agents, int blocks) =>
        Script(new LaneEngine([Runs.Small with { Agents = agents }], 1, 1, 1).Script, blocks);

    /// <summary>The product of two polynomials, up to the degree of the first.</summary>
    private static double[] Multiply(double[] a, double[] b)
    {
        var product = new double[a.Length];
        for (var degree = 0; degree < product.Length; degree++)
        {
            for (var part = 0; part <= degree; part++)
            {
                product[degree] += a[part] * b[degree - part];
            }
        }

        return product;
    }

    internal sealed record PostWithRepliers(ScriptedPost Post, int[] Repliers);
}
