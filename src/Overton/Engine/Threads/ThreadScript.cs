using System.Runtime.CompilerServices;
using Overton.Model;
using Overton.Networks;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// Who posts and who replies, a chunk of posts at a time. No attitude affects it, so all lanes share it.
/// </summary>
internal sealed unsafe class ThreadScript(Shape shape, FollowerGraph? network, long seed, int replicate)
{
    public const int ChunkPosts = 256;

    /// <summary>The bits of a draw that a float holds exactly.</summary>
    private const int FloatBits = 24;

    private readonly Everyone _everyone = new(shape.Agents);
    private RandomStream _random = new(seed, replicate, Purpose.Threads);
    private int[] _repliers = [];

    /// <summary>Replies still to be made, as a stack: threads are walked depth first.</summary>
    private Reply[] _waiting = [];
    private int _waitingCount;

    public FollowerGraph? Network => network;

    public long Chunk { get; private set; } = -1;

    public ScriptedPost[] Posts { get; } = new ScriptedPost[ChunkPosts];

    public int[] Repliers => _repliers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteNextChunk()
    {
        // Locals, so that the loop can keep them in registers.
        var random = _random;
        var waiting = _waitingCount;
        var replies = 0;
        var room = shape.Agents + Everyone.UsualReplies;
        foreach (ref var post in Posts.AsSpan())
        {
            if (waiting > 0)
            {
                waiting--;
                var reply = _waiting[waiting];
                post.Author = reply.Author;
                post.Depth = reply.Depth;
            }
            else
            {
                post.Author = random.Below(shape.Agents);
                post.Depth = 0;
                post.TopicDraw = (int)(random.Next() >> (64 - FloatBits)) * (1f / (1 << FloatBits));
                post.OtherTopic = 1 + random.Below(shape.Topics - 1);
            }

            if (replies + room > _repliers.Length || waiting + room > _waiting.Length)
            {
                Array.Resize(ref _repliers, 2 * (ChunkPosts + replies + room));
                Array.Resize(ref _waiting, 2 * (waiting + room));
            }

            fixed (int* repliers = &_repliers[replies])
            fixed (Reply* stack = &_waiting[waiting])
            {
                var count = network is null
                    ? _everyone.DrawRepliers(post.Author, post.Depth, ref random, repliers)
                    : network.DrawRepliers(post.Author, post.Depth, random.Branch(), repliers);
                var depth = post.Depth + 1;

                // The usual few are pushed without a branch; those beyond the count are never read.
                stack[0] = new Reply(repliers[0], depth);
                stack[1] = new Reply(repliers[1], depth);
                stack[2] = new Reply(repliers[2], depth);
                for (var i = Everyone.UsualReplies; i < count; i++)
                {
                    stack[i] = new Reply(repliers[i], depth);
                }

                post.FirstReplier = replies;
                post.Repliers = count;
                replies += count;
                waiting += count;
            }
        }

        _random = random;
        _waitingCount = waiting;
        Chunk++;
    }

    /// <summary>The number of repliers to the posts of this chunk from the first up to the end.</summary>
    public int RepliesTo(int first, int end) =>
        Posts[end - 1].FirstReplier + Posts[end - 1].Repliers - Posts[first].FirstReplier;

    public void CopyFrom(ThreadScript other)
    {
        _random = other._random;
        _waitingCount = other._waitingCount;
        _repliers = [.. other._repliers];
        _waiting = [.. other._waiting];
        Chunk = other.Chunk;
        other.Posts.CopyTo(Posts, 0);
    }

    private readonly record struct Reply(int Author, int Depth);
}
