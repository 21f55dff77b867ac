using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Step 1 of a post where memories can be blank. A blank is on no topic, so the later steps' masks leave it out.
// In a lane without blanks every operation here gives the bits of SplitAuthors.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed>
{
    [MethodImpl(AggressiveInlining)]
    private static TAny IsHeld<TAny>(T* laneTopics)
        where TAny : unmanaged, ILanes<TAny> => TAny.Repeat(laneTopics) > TAny.All(Memories.BlankTopic);

    /// <summary>Counts the memories that are not blank, and finds the lanes in which they have one author.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SurveyBlanks()
    {
        var authors = _authors.Authors(_speaker.Person);
        var topics = _speaker.Heard.Topics;
        var count = default(T);
        var lowestAuthor = T.All(float.MaxValue);
        var highestAuthor = T.All(-1);
        for (nint slot = 0; slot < _otherMemory; slot++)
        {
            var held = IsHeld<T>(topics + slot);
            var author = T.All(authors[slot]);
            count = T.CountWhere(held, count);
            lowestAuthor = T.Select(held, T.Min(lowestAuthor, author), lowestAuthor);
            highestAuthor = T.Max(highestAuthor, author & held);
        }

        _work->PerHeldMemory = T.All(1) / T.Max(T.CountsAsNumbers(count), T.All(1));
        _work->HasLoneAuthor = T.Same(lowestAuthor, highestAuthor);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SplitAuthorsAmongBlanks(nint identity)
    {
        var keys = KeysOf(identity);
        var memory = new MemoryCursor(this, identity);
        var end = keys + _otherMemory;
        TPair total = default;
        for (; memory.Keys + 4 <= end; memory.Advance(4))
        {
            total += memory.MeasureHeld(0) + memory.MeasureHeld(1) + (memory.MeasureHeld(2) + memory.MeasureHeld(3));
        }

        for (; memory.Keys < end; memory.Advance(1))
        {
            total += memory.MeasureHeld(0);
        }

        // A blank is put at the mean, where it moves no author's key.
        var mean = total * TPair.Repeat(&_work->PerHeldMemory);
        var topics = _speaker.Heard.Topics;
        var nearest = TPair.All(float.MaxValue);
        var farthest = default(TPair);
        for (nint slot = 0; slot < _otherMemory; slot++)
        {
            var held = IsHeld<TPair>(topics + slot);
            var distance = keys[slot];
            nearest = TPair.Select(held, TPair.Min(nearest, distance), nearest);
            farthest = TPair.Max(farthest, distance & held);
            keys[slot] = TPair.Select(held, distance, mean);
        }

        // Planted voices can fill a memory with equal posts. Like a lone author, they are not above their own mean.
        var areAllAlike = TPair.Same(nearest, farthest) & TPair.Repeat(&_controls->PlantsVoices);
        var hasNoOutGroup = areAllAlike | TPair.Repeat(&_work->HasLoneAuthor);
        AppraisalOf(identity)->MeanDistance = TPair.Select(hasNoOutGroup, TPair.All(float.MaxValue), mean);
        AddOlderMemories(keys, mean);
    }
}
