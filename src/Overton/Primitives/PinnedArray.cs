using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Overton.Primitives;

/// <summary>Zeroed memory that starts on a cache line and never moves, and that the collector still frees.</summary>
internal sealed unsafe class PinnedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] _bytes;
    private readonly int _offset;
    private readonly int _length;

    public PinnedArray(int length)
    {
        _bytes = GC.AllocateArray<byte>(checked((length * sizeof(T)) + CacheLine), pinned: true);
        _offset = (int)(-(nint)Unsafe.AsPointer(ref _bytes[0]) & (CacheLine - 1));
        _length = length;
    }

    /// <summary>Valid only while this array is reachable.</summary>
    public T* Pointer => (T*)Unsafe.AsPointer(ref _bytes[_offset]);

    public Span<T> Span => MemoryMarshal.Cast<byte, T>(_bytes.AsSpan(_offset, _length * sizeof(T)));

    public void CopyFrom(PinnedArray<T> other) => other.Span.CopyTo(Span);
}
