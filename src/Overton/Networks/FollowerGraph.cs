using System.Runtime.CompilerServices;
using Overton.Primitives;

namespace Overton.Networks;

/// <summary>
/// An audience on a network: a follower with the share w of the author's weight replies with probability w (N − 1) / (N
/// + depth). Drawing the repliers takes time in their number, not the followers'. It never changes, so threads may
/// share it.
/// </summary>
internal sealed unsafe class FollowerGraph
{
    /// <summary>An edge holds the author's number above the follower's.</summary>
    private const int PersonBits = 16;

    private readonly int[] _firstFollower,
        _firstFollowed;
    private readonly ushort[] _followers,
        _followed;

    /// <summary>
    /// With weights: the chance that none of an author's followers up to this one replies at depth 0.
    /// </summary>
    private readonly double[]? _silence;

    /// <param name="people">Their number.</param>
    /// <param name="edges">From <see cref="Edge"/>; sorted, distinct, and without self-loops.</param>
    /// <param name="weights">One above 0 for each edge, or null.</param>
    public FollowerGraph(int people, uint[] edges, double[]? weights)
    {
        People = people;
        var reversed = Array.ConvertAll(edges, Reversed);
        Array.Sort(reversed);
        _firstFollower = FirstEdges(edges);
        _followers = LowerEnds(edges);
        _firstFollowed = FirstEdges(reversed);
        _followed = LowerEnds(reversed);
        _silence = weights is null ? null : ChancesOfSilence(weights);
    }

    public int People { get; }

    public int Edges => _followers.Length;

    /// <summary>The author's posts reach the follower.</summary>
    public static uint Edge(int author, int follower) => ((uint)author << PersonBits) | (uint)follower;

    public static uint Reversed(uint edge) => uint.RotateLeft(edge, PersonBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ushort> FollowersOf(int author) =>
        _followers.AsSpan(_firstFollower[author].._firstFollower[author + 1]);

    public ReadOnlySpan<ushort> FollowedBy(int reader) =>
        _followed.AsSpan(_firstFollowed[reader].._firstFollowed[reader + 1]);

    /// <summary>Writes those who reply to a post, in random order, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int DrawRepliers(int author, int depth, RandomStream random, int* repliers)
    {
        var followers = FollowersOf(author);
        if (followers.IsEmpty)
        {
            return 0;
        }

        if (_silence is null)
        {
            return DrawEvenly(followers, depth, ref random, repliers);
        }

        var silence = _silence.AsSpan(_firstFollower[author], followers.Length);
        return DrawByWeight(followers, silence, depth, ref random, repliers);
    }

    private static ushort[] LowerEnds(uint[] edges) => Array.ConvertAll(edges, edge => (ushort)edge);

    /// <summary>A binomial number of distinct followers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawEvenly(ReadOnlySpan<ushort> followers, int depth, ref RandomStream random, int* repliers)
    {
        var chance = (People - 1.0) / followers.Length / (People + depth);
        double odds = chance / (1 - chance),
            exactly = Everyone.Power(1 - chance, followers.Length);
        var count = 0;
        var draw = random.Uniform() - exactly;
        while (draw > 0 && count < Math.Min(followers.Length, Everyone.MostReplies))
        {
            do
            {
                repliers[count] = followers[random.Below(followers.Length)];
            } while (new Span<int>(repliers, count).Contains(repliers[count]));

            exactly *= odds * (followers.Length - count) / (count + 1);
            count++;
            draw -= exactly;
        }

        return count;
    }

    /// <summary>
    /// Jumps to each follower who would reply at depth 0, and keeps them with probability N / (N + depth).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawByWeight(
        ReadOnlySpan<ushort> followers,
        ReadOnlySpan<double> silence,
        int depth,
        ref RandomStream random,
        int* repliers
    )
    {
        var count = 0;
        var next = 0;
        var level = random.Uniform();
        while (silence[^1] < level)
        {
            // Bisects for the first follower at whom the chance of silence falls below the level.
            var last = silence.Length - 1;
            while (next < last)
            {
                var middle = (next + last) / 2;
                if (silence[middle] < level)
                {
                    last = middle;
                }
                else
                {
                    next = middle + 1;
                }
            }

            if (random.Uniform() * (People + depth) < People)
            {
                var place = random.Below(count + 1);
                repliers[count] = repliers[place];
                repliers[place] = followers[next];
                count++;
            }

            level = silence[next] * random.Uniform();
            next++;
        }

        return count;
    }

    private double[] ChancesOfSilence(double[] weights)
    {
        var chances = new double[weights.Length];
        for (var author = 0; author < People; author++)
        {
            var first = _firstFollower[author];
            var end = _firstFollower[author + 1];
            var total = 0.0;
            for (var edge = first; edge < end; edge++)
            {
                total += weights[edge];
            }

            var silence = 1.0;
            for (var edge = first; edge < end; edge++)
            {
                var replyChance = weights[edge] / total * (People - 1) / People;
                silence *= 1 - replyChance;
                chances[edge] = silence;
            }
        }

        return chances;
    }

    /// <summary>Where each person's edges start in a sorted list, and then where the list ends.</summary>
    private int[] FirstEdges(uint[] sorted)
    {
        var first = new int[People + 1];
        foreach (var edge in sorted)
        {
            first[(edge >> PersonBits) + 1]++;
        }

        for (var person = 0; person < People; person++)
        {
            first[person + 1] += first[person];
        }

        return first;
    }
}
