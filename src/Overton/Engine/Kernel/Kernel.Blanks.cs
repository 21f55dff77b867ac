using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Step 1 of a post where memories can be blank. A blank's value is NaN, and so is any distance to it.
// In a lane without blanks every operation here gives the bits of SplitAuthors.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    [MethodImpl(AggressiveInlining)]
    private static TAny IsHeld<TAny>(TAny valueOrDistance)
        where TAny : unmanaged, ILanes<TAny> => TAny.Same(valueOrDistance, valueOrDistance);

    [MethodImpl(AggressiveInlining)]
    private static TAny ZeroIfBlank<TAny>(TAny value, TAny term)
        where TAny : unmanaged, ILanes<TAny> => TAny.KeepWhereSame(value, value, term);

    [MethodImpl(AggressiveInlining)]
    private static TAny AddUnlessBlank<TAny>(TAny value, TAny sum, TAny term)
        where TAny : unmanaged, ILanes<TAny> => TAny.AddWhereSame(value, value, sum, term);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SplitAuthorsAmongBlanks(nint identity)
    {
        var keys = KeysOf(identity);
        var memory = new MemoryCursor(this, identity);
        var end = keys + _otherMemory;
        TPair total = default;
        T held = default;
        for (; memory.Keys + 4 <= end; memory.Advance(4))
        {
            total +=
                memory.MeasureHeld(0, ref held)
                + memory.MeasureHeld(1, ref held)
                + (memory.MeasureHeld(2, ref held) + memory.MeasureHeld(3, ref held));
        }

        for (; memory.Keys < end; memory.Advance(1))
        {
            total += memory.MeasureHeld(0, ref held);
        }

        _work->HeldMemories = held;
        _work->PerHeldMemory = T.All(1) / T.Max(held, T.All(1));
        AppraisalOf(identity)->MeanDistance = total * TPair.Repeat(&_work->PerHeldMemory);
        if (TMixed.IsSet && _wide is not null)
        {
            MeasureWideMemories(identity);
        }

        JoinAuthorsAmongBlanks(identity);
    }

    /// <summary>The distance to a memory that has a value for every topic is Euclidean, over all of them.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MeasureWideMemories(nint identity)
    {
        var first = _wide!.FirstHeldSlot((int)_speaker.Person);
        if (first == _otherMemory)
        {
            return;
        }

        var distances = KeysOf(identity);
        for (var slot = first; slot < _otherMemory; slot++)
        {
            var values = _wide.Values.As<T>() + _wide.RowOf((int)_speaker.Person, slot);
            TPair squares = default;
            for (nint topic = 0; topic < _topics; topic++)
            {
                var offset =
                    PairAt(_speaker.Attitudes + (topic * Identities) + identity) - TPair.Repeat(values + topic);
                squares += offset * offset;
            }

            distances[slot] = TPair.Sqrt(squares);
        }

        TPair total = default;
        for (nint slot = 0; slot < _otherMemory; slot++)
        {
            total = AddUnlessBlank(distances[slot], total, distances[slot]);
        }

        AppraisalOf(identity)->MeanDistance = total * TPair.Repeat(&_work->PerHeldMemory);
    }

    /// <summary>Turns the distances into keys. A blank counts as lying at the mean, where it moves no key.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void JoinAuthorsAmongBlanks(nint identity)
    {
        var keys = KeysOf(identity);
        var mean = AppraisalOf(identity)->MeanDistance;
        if (TMixed.IsSet && _anyPlanted)
        {
            SpareAlikeMemories(identity);
        }

        var values = _speaker.Heard.Values;
        var leaders = _speaker.Leaders;
        var older = _authors.Older(_speaker.Person);
        T heldAndOlder = default;
        for (nint first = 0; first < _otherMemory; first += RememberedAuthors.SlotsPerWord, older++)
        {
            for (var bits = *older; bits != 0; bits &= bits - 1)
            {
                var slot = first + BitOperations.TrailingZeroCount(bits);
                var key = keys + leaders[slot];
                var value = TPair.Repeat(values + slot);
                heldAndOlder = AddUnlessBlank(values[slot], heldAndOlder, T.All(1));
                *key = AddUnlessBlank(value, TPair.Select(IsHeld(*key), *key, mean), keys[slot] - mean);
            }
        }

        // Of a lone author's memories at most one leads. A single memory is exactly at the mean, and needs no care.
        var heldLeaders = _work->HeldMemories - heldAndOlder;
        if (T.Any((heldLeaders < T.All(2)) & (_work->HeldMemories > T.All(1))))
        {
            SpareLoneAuthors(identity);
        }
    }

    /// <summary>A lone author's mean is the overall mean, and rounding must not push them into the out-group.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SpareLoneAuthors(nint identity)
    {
        var authors = _authors.Authors(_speaker.Person);
        var values = _speaker.Heard.Values;
        T lowest = T.All(float.MaxValue),
            highest = default;
        for (nint slot = 0; slot < _otherMemory; slot++)
        {
            var held = IsHeld(values[slot]);
            var author = T.All(authors[slot]);
            lowest = T.Min(lowest, T.Select(held, author, T.All(float.MaxValue)));
            highest = T.Max(highest, author & held);
        }

        _work->HasLoneAuthor = T.Same(lowest, highest);
        EmptyOutGroup(identity, TPair.Repeat(&_work->HasLoneAuthor));
    }

    /// <summary>Planted voices can fill a memory with equal posts, which are not above their own mean either.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SpareAlikeMemories(nint identity)
    {
        var distances = KeysOf(identity);
        TPair nearest = TPair.All(float.MaxValue),
            farthest = default;
        for (nint slot = 0; slot < _otherMemory; slot++)
        {
            var distance = distances[slot];
            var held = IsHeld(distance);
            nearest = TPair.Min(nearest, TPair.Select(held, distance, TPair.All(float.MaxValue)));
            farthest = TPair.Max(farthest, distance & held);
        }

        EmptyOutGroup(identity, TPair.Same(nearest, farthest) & TPair.Repeat(&_controls->PlantsVoices));
    }

    [MethodImpl(AggressiveInlining)]
    private void EmptyOutGroup(nint identity, TPair where)
    {
        var appraisal = AppraisalOf(identity);
        appraisal->MeanDistance = TPair.Select(where, TPair.All(float.MaxValue), appraisal->MeanDistance);
    }
}
