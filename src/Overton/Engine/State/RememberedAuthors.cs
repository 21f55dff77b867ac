using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Overton.Model;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// Which of a person's memories share an author. An author's newest memory leads the older ones, so forgetting, which
/// takes the oldest, never removes a leader that has others under it. Most authors are remembered once and need no
/// further work.
/// </summary>
internal sealed unsafe class RememberedAuthors
{
    public const int SlotsPerWord = 1 << WordShift;

    private const int WordShift = 6;
    private const ushort Nobody = ushort.MaxValue;

    private readonly PinnedArray<ushort> _authorsAndLeaders;
    private readonly PinnedArray<ulong> _older;
    private readonly ushort* _start;
    private readonly ulong* _olderStart;
    private readonly nint _padded;

    public RememberedAuthors(Shape shape)
    {
        Words = (shape.OtherMemory + SlotsPerWord - 1) / SlotsPerWord;
        _padded = Words * SlotsPerWord;
        _authorsAndLeaders = new PinnedArray<ushort>(shape.Agents * 2 * (int)_padded);
        _authorsAndLeaders.Span.Fill(Nobody);
        _older = new PinnedArray<ulong>(shape.Agents * (int)Words);
        _start = _authorsAndLeaders.Pointer;
        _olderStart = _older.Pointer;
    }

    public nint Words { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort* Authors(nint person) => _start + (person * 2 * _padded);

    /// <summary>For each slot, the slot of its author's newest memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort* Leaders(nint person) => Authors(person) + _padded;

    /// <summary>A bit for each slot that is not its own leader.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Older(nint person) => _olderStart + (person * Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OlderCount(nint person)
    {
        var older = Older(person);
        var count = BitOperations.PopCount(older[0]);
        for (nint word = 1; word < Words; word++)
        {
            count += BitOperations.PopCount(older[word]);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(nint person, nint slot, nint author)
    {
        var authors = Authors(person);
        var leaders = authors + _padded;
        var older = Older(person);
        for (nint word = 0; word < Words; word++)
        {
            older[word] |= LeadWord(
                authors + (word * SlotsPerWord),
                leaders + (word * SlotsPerWord),
                (ushort)author,
                (ushort)slot
            );
        }

        older[slot >> WordShift] &= ~(1UL << (int)slot);
        authors[slot] = (ushort)author;
        leaders[slot] = (ushort)slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(nint person)
    {
        Prefetch.Range(Authors(person), 2 * _padded);
        Prefetch.Range(Older(person), Words);
    }

    public void CopyFrom(RememberedAuthors other)
    {
        _authorsAndLeaders.CopyFrom(other._authorsAndLeaders);
        _older.CopyFrom(other._older);
    }

    /// <summary>Makes the slot the leader of the author's memories among 64 slots, and gives their bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LeadWord(ushort* authors, ushort* leaders, ushort author, ushort slot)
    {
        ulong found = 0;
        if (Vector256.IsHardwareAccelerated)
        {
            for (var i = 0; i < SlotsPerWord; i += Vector256<ushort>.Count)
            {
                var same = Vector256.Equals(Vector256.Load(authors + i), Vector256.Create(author));
                Vector256
                    .ConditionalSelect(same, Vector256.Create(slot), Vector256.Load(leaders + i))
                    .Store(leaders + i);
                found |= (ulong)same.ExtractMostSignificantBits() << i;
            }

            return found;
        }

        for (var i = 0; i < SlotsPerWord; i += Vector128<ushort>.Count)
        {
            var same = Vector128.Equals(Vector128.Load(authors + i), Vector128.Create(author));
            Vector128.ConditionalSelect(same, Vector128.Create(slot), Vector128.Load(leaders + i)).Store(leaders + i);
            found |= (ulong)same.ExtractMostSignificantBits() << i;
        }

        return found;
    }
}
