using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// Rows of one float a lane. The kernel reads a row as one vector; set-up and inspection go lane by lane.
/// </summary>
internal sealed unsafe class LaneRows(int rows, int width)
{
    private readonly Block<float> _values = new(rows * width);

    public Span<float> All => _values.Span;

    public Span<float> this[int row] => All.Slice(row * width, width);

    public ref float this[int row, int lane] => ref All[(row * width) + lane];

    public static float Mask(bool set) => BitConverter.Int32BitsToSingle(set ? -1 : 0);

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

    public void CopyFrom(LaneRows other) => _values.CopyFrom(other._values);
}
