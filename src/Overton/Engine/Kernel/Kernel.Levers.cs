using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Step 5 of a post under the levers of docs/interventions.md. Every lane takes it, and one without a lever is not
// changed by that.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    [MethodImpl(AggressiveInlining)]
    private static T Unless(T mask, T value) => T.Select(mask, default, value);

    [MethodImpl(AggressiveInlining)]
    private static T IsInDoubt(T chance) => (chance > default(T)) & (chance < T.All(1));

    private static int BitOf(LeverChance chance, T inDoubt) => T.Any(inDoubt) ? 1 << (int)chance : 0;

    private int ChancesInDoubt() =>
        BitOf(LeverChance.Removal, IsInDoubt(_controls->RemovalChance) | IsInDoubt(_controls->MistakeChance))
        | BitOf(LeverChance.Suspension, IsInDoubt(_controls->SuspensionChance))
        | BitOf(LeverChance.HidingDistant, IsInDoubt(_controls->DistantChance))
        | BitOf(LeverChance.HidingSimilar, IsInDoubt(_controls->SimilarChance));

    /// <param name="post">Its number, from 1.</param>
    /// <param name="repliers">Who reply to it.</param>
    /// <param name="count">How many they are.</param>
    [MethodImpl(AggressiveInlining)]
    private void SpeakUnderLevers(long post, int* repliers, nint count)
    {
        // Only under masks can anyone be suspended or planted.
        if (TMixed.IsSet)
        {
            SpeakUnlessSilenced(post);
        }
        else
        {
            Move();
            RememberOwn();
        }

        Show(post, repliers, count);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SpeakUnlessSilenced(long post)
    {
        _suspensions!.ReleaseIfDue((int)_speaker.Person, post);
        var suspended = _suspensions.Masks.As<T>()[_speaker.Person];
        var planted = Unless(suspended, _speaker.Weights->Planted);
        var said = T.Select(planted, PlantedPost(), _work->Said);
        _work->Suspended = suspended;
        _work->Planted = planted;

        MoveUnless(suspended | planted, suspended, said);
        RememberOwnUnless(suspended | planted);
        _work->Said = said;

        var isCaught = Drawn(LeverChance.Suspension, post, 0) < _controls->SuspensionChance;
        var caught = Unless(suspended, isCaught & (T.Distance(said, default) > _controls->SuspensionLimit));
        if (T.Any(caught))
        {
            Suspend(caught, post);
        }

        var turns = _turns + _speaker.Person;
        turns->Lost = T.CountWhere(suspended, turns->Lost);
        turns->Planted = T.CountWhere(planted, turns->Planted);
    }

    /// <summary>Where every chance is 0 or 1, any draw gives the same answer.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Drawn(LeverChance chance, long post, long reply)
    {
        if ((_chancesInDoubt & (1 << (int)chance)) == 0)
        {
            return default;
        }

        return _drawsDiffer ? DrawnInEachLane(chance, post, reply) : T.All(_leverDraws[0].Of(chance, post, reply));
    }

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
            StoreMove(topic, here, chosen, from, to);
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
    private void Show(long post, int* repliers, nint count)
    {
        var said = _work->Said;
        var isExtreme = T.Distance(said, default) > _controls->RemovalLimit;
        var removalChance = T.Select(isExtreme, _controls->RemovalChance, _controls->MistakeChance);
        _work->Removed = Unless(_work->Suspended, Drawn(LeverChance.Removal, post, 0) < removalChance);
        _turns[_speaker.Person].Removed = T.CountWhere(_work->Removed, _turns[_speaker.Person].Removed);
        var hiddenFromAll = _work->Suspended | _work->Removed;
        var blanks = default(T);
        for (nint reply = 0; reply < count; reply++)
        {
            nint replier = repliers[reply];
            var blank = _anyHiding ? hiddenFromAll | IsHiddenFrom(replier, post, reply) : hiddenFromAll;
            var slot = _others.Replace(replier, _topic);
            var row = (replier * _otherMemory) + slot;
            _otherValues[row] = T.Select(blank, T.All(Memories.BlankValue), said);
            if (TMixed.IsSet)
            {
                _otherTopics[row] = T.Select(blank, T.All(Memories.BlankTopic), *_threadTopic);
            }

            _authors.Replace(replier, slot, _speaker.Person);
            _costCounts[LaneState.HiddenRow] = T.CountWhere(blank, _costCounts[LaneState.HiddenRow]);
            blanks = T.CountWhere(blank, blanks);
        }

        _work->Blanks = T.CountsAsNumbers(blanks);
    }

    [MethodImpl(AggressiveInlining)]
    private T IsHiddenFrom(nint replier, long post, long reply)
    {
        var distantDraw = Drawn(LeverChance.HidingDistant, post, reply);
        var similarDraw = Drawn(LeverChance.HidingSimilar, post, reply);
        var gap = T.Distance(_work->Said, OnThreadTopic(_latestPosts + (replier * _topics)));
        var asDistant = (gap > _controls->DistantGap) & (distantDraw < _controls->DistantChance);
        return asDistant | Unless(gap > _controls->SimilarGap, similarDraw < _controls->SimilarChance);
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
