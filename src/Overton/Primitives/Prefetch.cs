using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Overton.Primitives;

/// <summary>Asks for memory before it is needed. It affects no result.</summary>
internal static unsafe class Prefetch
{
    private const int CacheLine = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Range<T>(T* start, nint count)
        where T : unmanaged
    {
        var line = (byte*)((nint)start & -CacheLine);
        var end = (byte*)(start + count);
        for (; Sse.IsSupported && line < end; line += CacheLine)
        {
            Sse.Prefetch1(line);
        }
    }
}
