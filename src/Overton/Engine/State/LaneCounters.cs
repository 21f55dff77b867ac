namespace Overton.Engine;

/// <summary>
/// Counts for each lane. The kernel adds to 32-bit rows, which are carried into totals before they can overflow.
/// </summary>
internal sealed class LaneCounters(int rows, int width)
{
    private readonly long[] _carried = new long[rows * width];

    public LaneRows Recent { get; } = new(rows, width);

    public long this[int row, int lane] =>
        _carried[(row * width) + lane] + BitConverter.SingleToUInt32Bits(Recent[row, lane]);

    public void Carry()
    {
        var recent = Recent.All;
        for (var index = 0; index < recent.Length; index++)
        {
            _carried[index] += BitConverter.SingleToUInt32Bits(recent[index]);
        }

        recent.Clear();
    }

    public void CopyLane(int lane, LaneCounters source, int sourceLane)
    {
        Recent.CopyLane(lane, source.Recent, sourceLane);
        LaneRows.CopyLane<long>(_carried, lane, source._carried, sourceLane, rows);
    }
}
