using System.Runtime.CompilerServices;
using Overton.Model;
using Overton.Networks;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>One post of the script. Only a thread's first post has topic draws.</summary>
internal struct ScriptedPost
{
    public int Author;
    public int Depth;
    public int FirstReplier;
    public int Repliers;

    /// <summary>The thread is on topic 0 in lanes where that topic's probability is above this.</summary>
    public float TopicDraw;

    /// <summary>The thread's topic in the other lanes.</summary>
    public int OtherTopic;
}

/// <summary>Who posts and who replies, a block of posts at a time. No attitude affects it, so all lanes share it.</summary>
internal sealed unsafe class ThreadScript(Shape shape, FollowerGraph? network, long seed, int replicate)
{
    public const int BlockPosts = 256;

    private readonly Everyone _everyone = new(shape.Agents);
    private RandomStream _random = new(seed, replicate, Purpose.Threads);
    private int[] _repliers = [];

    /// <summary>Replies still to be made, as a stack: threads are walked depth first.</summary>
    private (int Author, int Depth)[] _waiting = [];
    private int _waitingCount;

    public long Block { get; private set; } = -1;

    public ScriptedPost[] Posts { get; } = new ScriptedPost[BlockPosts];

    public int[] Repliers => _repliers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteNextBlock()
    {
        var (random, waiting, replies) = (_random, _waitingCount, 0);
        var room = shape.Agents + Everyone.UsualReplies;
        foreach (ref var post in Posts.AsSpan())
        {
            if (waiting > 0)
            {
                (post.Author, post.Depth) = _waiting[--waiting];
            }
            else
            {
                (post.Author, post.Depth) = (random.Below(shape.Agents), 0);
                post.TopicDraw = (int)(random.Next() >> 40) * (1f / (1 << 24));
                post.OtherTopic = 1 + random.Below(shape.Topics - 1);
            }

            if (replies + room > _repliers.Length || waiting + room > _waiting.Length)
            {
                Array.Resize(ref _repliers, 2 * (BlockPosts + replies + room));
                Array.Resize(ref _waiting, 2 * (waiting + room));
            }

            fixed (int* repliers = &_repliers[replies])
            fixed ((int, int)* stack = &_waiting[waiting])
            {
                var count = network is null
                    ? _everyone.DrawRepliers(post.Author, post.Depth, ref random, repliers)
                    : network.DrawRepliers(post.Author, post.Depth, random.Branch(), repliers);
                var depth = post.Depth + 1;
                (stack[0], stack[1], stack[2]) = ((repliers[0], depth), (repliers[1], depth), (repliers[2], depth));
                for (var i = Everyone.UsualReplies; i < count; i++)
                {
                    stack[i] = (repliers[i], depth);
                }

                (post.FirstReplier, post.Repliers) = (replies, count);
                replies += count;
                waiting += count;
            }
        }

        (_random, _waitingCount) = (random, waiting);
        Block++;
    }

    public void CopyFrom(ThreadScript other)
    {
        (_random, _waitingCount, Block) = (other._random, other._waitingCount, other.Block);
        (_repliers, _waiting) = ([.. other._repliers], [.. other._waiting]);
        other.Posts.CopyTo(Posts, 0);
    }
}
