using System.Runtime.CompilerServices;
using Overton.Primitives;

namespace Overton.Networks;

/// <summary>
/// An audience on a network: a follower with the share w of the author's weight replies with probability w (N − 1) / (N + depth).
/// Drawing the repliers takes time in their number, not the followers'. It never changes, so threads may share it.
/// </summary>
internal sealed unsafe class FollowerGraph
{
    private readonly int[] _firstFollower,
        _firstFollowed;
    private readonly ushort[] _followers,
        _followed;

    /// <summary>With weights: the chance that none of an author's followers up to this one replies at depth 0.</summary>
    private readonly double[]? _silence;

    /// <param name="people">Their number.</param>
    /// <param name="edges">From <see cref="Edge"/>; sorted, distinct, and without self-loops.</param>
    /// <param name="weights">One above 0 for each edge, or null.</param>
    public FollowerGraph(int people, uint[] edges, double[]? weights)
    {
        People = people;
        var reversed = Array.ConvertAll(edges, edge => uint.RotateLeft(edge, 16));
        Array.Sort(reversed);
        (_firstFollower, _followers) = Index(edges);
        (_firstFollowed, _followed) = Index(reversed);
        _silence = weights is null ? null : new double[edges.Length];
        for (var author = 0; weights is not null && author < people; author++)
        {
            double total = 0,
                silence = 1;
            for (var edge = _firstFollower[author]; edge < _firstFollower[author + 1]; edge++)
            {
                total += weights[edge];
            }

            for (var edge = _firstFollower[author]; edge < _firstFollower[author + 1]; edge++)
            {
                _silence![edge] = silence *= 1 - (weights[edge] / total * (people - 1) / people);
            }
        }
    }

    public int People { get; }

    public int Edges => _followers.Length;

    /// <summary>The author's posts reach the follower.</summary>
    public static uint Edge(int author, int follower) => ((uint)author << 16) | (uint)follower;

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
        return followers.IsEmpty ? 0
            : _silence is null ? DrawEvenly(followers, depth, ref random, repliers)
            : DrawByWeight(
                followers,
                _silence.AsSpan(_firstFollower[author], followers.Length),
                depth,
                ref random,
                repliers
            );
    }

    /// <summary>A binomial number of distinct followers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawEvenly(ReadOnlySpan<ushort> followers, int depth, ref RandomStream random, int* repliers)
    {
        var chance = (People - 1.0) / followers.Length / (People + depth);
        double odds = chance / (1 - chance),
            exactly = Everyone.Power(1 - chance, followers.Length);
        var count = 0;
        for (
            var draw = random.Uniform() - exactly;
            draw > 0 && count < Math.Min(followers.Length, Everyone.MostReplies);
            draw -= exactly
        )
        {
            do
            {
                repliers[count] = followers[random.Below(followers.Length)];
            } while (new Span<int>(repliers, count).Contains(repliers[count]));

            exactly *= odds * (followers.Length - count) / ++count;
        }

        return count;
    }

    /// <summary>Jumps to each follower who would reply at depth 0, and keeps them with probability N / (N + depth).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawByWeight(
        ReadOnlySpan<ushort> followers,
        ReadOnlySpan<double> silence,
        int depth,
        ref RandomStream random,
        int* repliers
    )
    {
        var (count, next) = (0, 0);
        for (var level = random.Uniform(); silence[^1] < level; level = silence[next++] * random.Uniform())
        {
            for (var last = silence.Length - 1; next < last; )
            {
                var middle = (next + last) / 2;
                (next, last) = silence[middle] < level ? (next, middle) : (middle + 1, last);
            }

            if (random.Uniform() * (People + depth) < People)
            {
                var place = random.Below(count + 1);
                repliers[count++] = repliers[place];
                repliers[place] = followers[next];
            }
        }

        return count;
    }

    private (int[] First, ushort[] Ends) Index(uint[] sorted)
    {
        var first = new int[People + 1];
        Array.ForEach(sorted, edge => first[(edge >> 16) + 1]++);
        for (var person = 0; person < People; person++)
        {
            first[person + 1] += first[person];
        }

        return (first, Array.ConvertAll(sorted, edge => (ushort)edge));
    }
}
