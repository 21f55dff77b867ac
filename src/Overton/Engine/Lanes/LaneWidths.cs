using System.Runtime.Intrinsics.X86;

namespace Overton.Engine;

/// <summary>The lane counts that this processor offers.</summary>
internal static class LaneWidths
{
    public static int Widest =>
        Avx512DQ.IsSupported ? 16
        : Avx2.IsSupported ? 8
        : 4;

    /// <summary>The narrowest width that holds this many conditions.</summary>
    public static int For(int conditions) =>
        conditions == 1 ? 1
        : conditions <= 4 ? 4
        : conditions <= 8 ? 8
        : 16;
}
