using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Step 5 of a post: the attitude moves, and the post is remembered.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Move()
    {
        T chosen = _work->Chosen,
            from = _work->Held;
        var to = from + (_controls->StepSize * (_work->Said - from));
        if (!TMixed.IsSet)
        {
            var everywhere = T.Same(default, default);
            StoreMove(_topic, everywhere, chosen, from, to);
            NotePost(_topic, everywhere, _work->Said);
            return;
        }

        for (nint topic = 0; topic < _topics; topic++)
        {
            var here = T.Same(*_threadTopic, T.All(topic));
            StoreMove(topic, here, chosen, from, to);
            NotePost(topic, here, _work->Said);
        }
    }

    /// <summary>
    /// Stores the new attitude, and keeps the use counts, the count for onset and the population's range up to date.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void StoreMove(nint topic, T here, T chosen, T from, T to)
    {
        var row = ((_speaker.Person * _topics) + topic) * Identities;
        T* attitudes = _attitudes + row,
            uses = _uses + row;
        T farthestBefore = default,
            farthest = default;
        for (var identity = 0; identity < (int)Identities; identity++)
        {
            var spoke = T.Same(chosen, T.All(identity));
            spoke = TMixed.IsSet ? spoke & here : spoke;
            var before = attitudes[identity];
            var after = T.Select(spoke, to, before);
            attitudes[identity] = after;
            uses[identity] = T.CountWhere(spoke, uses[identity]);
            farthestBefore = T.Max(farthestBefore, T.Distance(before, default));
            farthest = T.Max(farthest, T.Distance(after, default));
        }

        // The person leaves the count if they had escaped before, and joins it if they have now.
        var limit = _controls->EscapeLimit;
        *_escaped = T.AddWhereAbove(
            farthest,
            limit,
            T.AddWhereAbove(farthestBefore, limit, *_escaped, T.All(-1)),
            T.All(1)
        );
        _range.Update(_speaker.Person, topic, Where(here, from, attitudes[0]), Where(here, to, attitudes[0]));
    }

    /// <summary>Counts the post, and keeps it as its author's latest on the topic.</summary>
    [MethodImpl(AggressiveInlining)]
    private void NotePost(nint topic, T here, T said)
    {
        var latest = _latestPosts + (_speaker.Person * _topics) + topic;
        *latest = Where(here, said, *latest);
        var counts = _postCounts + (2 * topic);
        var outside = T.Distance(said, default) > _controls->HalfWidth;
        counts[0] = T.CountWhere(here, counts[0]);
        counts[1] = T.CountWhere(TMixed.IsSet ? outside & here : outside, counts[1]);
    }

    /// <summary>
    /// The post replaces the author's oldest self-memory, and the oldest other-memory of each who replies.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Remember(int* repliers, nint count)
    {
        RememberOwn();
        var said = _work->Said;
        for (var end = repliers + count; repliers < end; repliers++)
        {
            nint replier = *repliers;
            var slot = _others.Replace(replier, _topic);
            var row = (replier * _otherMemory) + slot;
            _otherValues[row] = said;
            if (TMixed.IsSet)
            {
                _otherTopics[row] = *_threadTopic;
            }

            _authors.Replace(replier, slot, _speaker.Person);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void RememberOwn()
    {
        var row = (_speaker.Person * _selfMemory) + _own.Replace(_speaker.Person, _topic);
        _ownValues[row] = _work->Said;
        if (TMixed.IsSet)
        {
            _ownTopics[row] = *_threadTopic;
        }
    }
}
