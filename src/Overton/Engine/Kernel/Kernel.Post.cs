using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

/// <summary>
/// "One post" of docs/model.md, in every lane at once. Nothing is summed across lanes, and every sum takes its terms in
/// one fixed order, so a run's bits are the same in each copy of this class.
/// </summary>
/// <typeparam name="T">One number for each condition.</typeparam>
/// <typeparam name="TPair">
/// Two of those, to appraise two identities in one walk over the memories. Where a register holds four, its spare half
/// scores both identities' trials in that same walk; else spare registers do, or a second walk scores the chosen one's.
/// </typeparam>
/// <typeparam name="TTwo">Whether people have exactly two identities, which unrolls the loops over them.</typeparam>
/// <typeparam name="TMixed">
/// Whether lanes can disagree on topics. Every loop then visits every slot, under a mask.
/// </typeparam>
/// <typeparam name="TLevers">Whether the levers' steps are taken, and so whether memories can be blank.</typeparam>
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers> : Kernel
    where T : unmanaged, ILanes<T>
    where TPair : unmanaged, ILanes<TPair>
    where TTwo : struct, IFlag
    where TMixed : struct, IFlag
    where TLevers : struct, IFlag
{
    [MethodImpl(AggressiveOptimization)]
    public override void Post(int first, int end)
    {
        fixed (ScriptedPost* posts = _script.Posts)
        fixed (int* repliers = _script.Repliers)
        {
            for (nint index = first; index < end; index++)
            {
                var post = posts + index;
                if (post->Depth == 0)
                {
                    StartThread(post);
                }

                Prepare(post->Author, index);
                FetchAhead(Portion.Bookkeeping, post, index, repliers);
                for (nint identity = 0; identity < Identities; identity += 2)
                {
                    FindGroups(identity);
                    FetchAhead(identity == 0 ? Portion.HalfOfOthers : Portion.None, post, index, repliers);
                    Score(identity);
                }

                FetchAhead(Portion.RestOfOthers, post, index, repliers);
                Express(index);
                FetchAhead(Portion.Own, post, index, repliers);
                if (TLevers.IsSet)
                {
                    var number = (_script.Chunk * ThreadScript.ChunkPosts) + index + 1;
                    SpeakUnderLevers(number, repliers + post->FirstReplier, post->Repliers);
                }
                else
                {
                    // Remembering comes first, since the next post usually waits for it.
                    Remember(repliers + post->FirstReplier, post->Repliers);
                    Move();
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void StartThread(ScriptedPost* post)
    {
        *_threadTopic = T.Select(
            T.All(post->TopicDraw) < _controls->FirstTopicChance,
            default,
            T.All(post->OtherTopic)
        );

        // Multiplying spares a branch that could not be predicted.
        _topic = post->OtherTopic * (post->TopicDraw < *(float*)&_controls->FirstTopicChance ? 0 : 1);
    }

    [MethodImpl(AggressiveInlining)]
    private void FindGroups(nint identity)
    {
        if (TLevers.IsSet)
        {
            SplitAuthorsAmongBlanks(identity);
        }
        else
        {
            SplitAuthors(identity);
        }
    }

    /// <summary>Finds what all identities have in common.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Prepare(nint person, nint post)
    {
        Locate(person);
        var work = _work;
        work->Change = _controls->Noise * Drawn(_noise, post);
        work->SoftLow = OnThreadTopic(_range.Lowest);
        work->SoftHigh = OnThreadTopic(_range.Highest);
        if (AnySoftWindowFromMemory)
        {
            TakeSoftWindowFromMemory();
        }

        if (!CountsWhileScoring)
        {
            work->HeardOnTopic = CountOnTopic(_speaker.Heard);
        }

        var divisor = T.Select(
            _controls->SelfDistanceOnTopic,
            T.Max(CountOnTopic(_speaker.Said), T.All(1)),
            T.All(_selfSlots)
        );
        work->SelfFactor = _speaker.Weights->Self / divisor;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void TakeSoftWindowFromMemory()
    {
        T lowest = T.All(float.MaxValue),
            highest = T.All(float.MinValue),
            threadTopic = *_threadTopic;
        var heard = _speaker.Heard;
        for (var next = -heard.Slots.Count; next != 0; next++)
        {
            nint slot = heard.Slots.End[next];
            var value = heard.Values[slot];
            lowest = heard.SelectIfOn(T.Min(lowest, value), lowest, slot, threadTopic);
            highest = heard.SelectIfOn(T.Max(highest, value), highest, slot, threadTopic);
        }

        // With no memory on the topic the ends are still crossed, and uncrossing them gives no limit.
        _work->SoftLow = T.Select(_controls->SoftWindowFromMemory, T.Min(lowest, highest), _work->SoftLow);
        _work->SoftHigh = T.Select(_controls->SoftWindowFromMemory, T.Max(lowest, highest), _work->SoftHigh);
    }

    [MethodImpl(AggressiveInlining)]
    private T CountOnTopic<TBlanks>(Recalled<TBlanks> memories)
        where TBlanks : struct, IFlag
    {
        if (!TMixed.IsSet)
        {
            return T.All(memories.Slots.Count);
        }

        T count = default,
            threadTopic = *_threadTopic;
        for (nint slot = 0; slot < memories.Slots.Count; slot++)
        {
            count = memories.AddIfOn(count, T.All(1), slot, threadTopic);
        }

        return count;
    }
}
