using System.Runtime.Intrinsics.X86;

namespace Overton.Engine;

/// <summary>The lane counts that this processor offers.</summary>
internal static class LaneWidths
{
    public static int Widest
    {
        get
        {
            if (Avx512DQ.IsSupported)
            {
                return 16;
            }

            return Avx2.IsSupported ? 8 : 4;
        }
    }

    /// <summary>The narrowest width that holds this many conditions.</summary>
    public static int For(int conditions) =>
        conditions switch
        {
            1 => 1,
            <= 4 => 4,
            <= 8 => 8,
            _ => 16,
        };
}
