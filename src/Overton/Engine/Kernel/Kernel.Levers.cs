using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Step 5 of a post under the levers of docs/levers.md. Every lane takes it, and one without a lever is not changed by
// that.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed>
{
    [MethodImpl(AggressiveInlining)]
    private static T Unless(T mask, T value) => T.Select(mask, default, value);

    /// <param name="post">Its number, from 1.</param>
    /// <param name="repliers">Who reply to it.</param>
    /// <param name="count">How many they are.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SpeakUnderLevers(long post, int* repliers, nint count)
    {
        _suspensions!.ReleaseIfDue((int)_speaker.Person, post);
        var suspended = _suspensions.Masks.As<T>()[_speaker.Person];
        var planted = Unless(suspended, _speaker.Weights->Planted);
        var said = T.Select(planted, PlantedPost(), _work->Said);
        var farOut = T.Distance(said, default);
        var removalChance = T.Select(
            farOut > _controls->RemovalLimit,
            _controls->RemovalChance,
            _controls->MistakeChance
        );
        var removed = Unless(suspended, Drawn(LeverChance.Removal, post, 0) < removalChance);
        _work->Suspended = suspended;
        _work->Planted = planted;
        _work->Removed = removed;

        MoveUnless(suspended | planted, suspended, said);
        RememberOwnUnless(suspended | planted);
        _work->Said = said;
        Show(post, suspended | removed, repliers, count);

        var isCaught = Drawn(LeverChance.Suspension, post, 0) < _controls->SuspensionChance;
        var caught = Unless(suspended, isCaught & (farOut > _controls->SuspensionLimit));
        if (T.Any(caught))
        {
            Suspend(caught, post);
        }

        _costCounts[LaneState.SilencedRow] = T.CountWhere(suspended, _costCounts[LaneState.SilencedRow]);
    }

    [MethodImpl(AggressiveInlining)]
    private T Drawn(LeverChance chance, long post, long reply) =>
        _drawsDiffer ? DrawnInEachLane(chance, post, reply) : T.All(_leverDraws[0].Of(chance, post, reply));

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T DrawnInEachLane(LeverChance chance, long post, long reply)
    {
        T draws = default;
        for (var lane = 0; lane < _leverDraws.Length; lane++)
        {
            ((float*)&draws)[lane] = _leverDraws[lane].Of(chance, post, reply);
        }

        return draws;
    }

    [MethodImpl(AggressiveInlining)]
    private T PlantedPost()
    {
        var holdsHere = _controls->PlantsOnAllTopics | T.Same(*_threadTopic, _controls->PlantedTopic);
        return _controls->PlantedPosition & holdsHere;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MoveUnless(T unmoved, T suspended, T said)
    {
        // No identity has the number −1, so none counts a use.
        var chosen = T.Select(unmoved, T.All(-1), _work->Chosen);
        var from = _work->Held;
        var to = T.Select(unmoved, from, from + (_controls->StepSize * (_work->Said - from)));
        for (nint topic = 0; topic < _topics; topic++)
        {
            var here = T.Same(*_threadTopic, T.All(topic));
            Move(topic, here, chosen, from, to);
            NotePost(topic, Unless(suspended, here), said);
        }
    }

    /// <summary>The ring of slots turns in all lanes. Where nothing is remembered, the memories turn with it.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void RememberOwnUnless(T unremembered)
    {
        var values = _speaker.Said.Values;
        var topics = _speaker.Said.Topics;
        var newest = _own.Replace(_speaker.Person, _topic);
        var value = values[newest];
        var topic = topics[newest];
        if (T.Any(unremembered))
        {
            var slots = _own.All(_speaker.Person);
            for (var next = -slots.Count; next < -1; next++)
            {
                nint slot = slots.End[next];
                var heldValue = values[slot];
                var heldTopic = topics[slot];
                values[slot] = T.Select(unremembered, value, heldValue);
                topics[slot] = T.Select(unremembered, topic, heldTopic);
                value = heldValue;
                topic = heldTopic;
            }
        }

        values[newest] = T.Select(unremembered, value, _work->Said);
        topics[newest] = T.Select(unremembered, topic, *_threadTopic);
    }

    /// <summary>Each replier gets the post or a blank.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Show(long post, T hiddenFromAll, int* repliers, nint count)
    {
        var said = _work->Said;
        var blanks = default(T);
        for (nint reply = 0; reply < count; reply++)
        {
            nint replier = repliers[reply];
            var gap = T.Distance(said, OnThreadTopic(_latestPosts + (replier * _topics)));
            var distantDraw = Drawn(LeverChance.HidingDistant, post, reply);
            var similarDraw = Drawn(LeverChance.HidingSimilar, post, reply);
            var asDistant = (gap > _controls->DistantGap) & (distantDraw < _controls->DistantChance);
            var asSimilar = Unless(gap > _controls->SimilarGap, similarDraw < _controls->SimilarChance);
            var blank = hiddenFromAll | asDistant | asSimilar;

            var slot = _others.Replace(replier, _topic);
            var row = (replier * _otherMemory) + slot;
            _otherValues[row] = Unless(blank, said);
            _otherTopics[row] = T.Select(blank, T.All(Memories.BlankTopic), *_threadTopic);
            _authors.Replace(replier, slot, _speaker.Person);
            _costCounts[LaneState.HiddenRow] = T.CountWhere(blank, _costCounts[LaneState.HiddenRow]);
            blanks = T.CountWhere(blank, blanks);
        }

        _work->Blanks = T.CountsAsNumbers(blanks);
    }

    [MethodImpl(NoInlining)]
    private void Suspend(T caught, long post)
    {
        for (var lane = 0; lane < _suspensionTerms.Length; lane++)
        {
            if (IsSet(caught, lane))
            {
                _suspensions!.Impose((int)_speaker.Person, lane, post + _suspensionTerms[lane] ?? long.MaxValue);
            }
        }
    }
}
