using System.Runtime.CompilerServices;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// Rows of one float a lane. The kernel reads a row as one vector; set-up and inspection go lane by lane.
/// </summary>
internal sealed unsafe class LaneRows(int rows, int width)
{
    private readonly PinnedArray<float> _values = new(rows * width);

    public Span<float> All => _values.Span;

    public Span<float> this[int row] => All.Slice(row * width, width);

    public ref float this[int row, int lane] => ref All[(row * width) + lane];

    public static float Mask(bool set) => BitConverter.Int32BitsToSingle(set ? -1 : 0);

    /// <summary>Between any two sets of this many rows, which may differ in width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CopyLane<T>(Span<T> target, int lane, ReadOnlySpan<T> source, int sourceLane, int rows)
    {
        var targetWidth = target.Length / rows;
        var sourceWidth = source.Length / rows;
        for (var row = 0; row < rows; row++)
        {
            target[(row * targetWidth) + lane] = source[(row * sourceWidth) + sourceLane];
        }
    }

    public T* As<T>()
        where T : unmanaged => (T*)_values.Pointer;

    /// <summary>Named access to one lane of consecutive rows, through a struct that has a field for each.</summary>
    public void Write<TFields>(int group, int lane, TFields fields)
        where TFields : unmanaged
    {
        var count = sizeof(TFields) / sizeof(float);
        for (var field = 0; field < count; field++)
        {
            this[(group * count) + field, lane] = ((float*)&fields)[field];
        }
    }

    public void CopyLane(int lane, LaneRows source, int sourceLane) =>
        CopyLane(All, lane, source.All, sourceLane, rows);

    /// <summary>Whether every lane has the first one's value in every row.</summary>
    public bool LanesAgree()
    {
        for (var row = 0; row < rows; row++)
        {
            var values = this[row];
            if (values.ContainsAnyExcept(values[0]))
            {
                return false;
            }
        }

        return true;
    }
}
