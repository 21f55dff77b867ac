using System.Runtime.InteropServices;
using Overton.Model;

namespace Overton.Engine;

/// <summary>
/// Earlier use counts, from which recent shares follow. They are kept at twenty marks a recent period, and exactly one
/// period before the end. So shares are exact at the end and on a mark; between marks they cover up to a twentieth of a
/// period more.
/// </summary>
internal sealed class UseHistory(Shape shape)
{
    private readonly List<Snapshot> _snapshots = [];

    private long FinalPeriodStart => shape.Duration - shape.RecentPeriod;

    public long NextAfter(long time)
    {
        var nextMark = shape.MarkAfter(time);
        return time < FinalPeriodStart ? Math.Min(nextMark, FinalPeriodStart) : nextMark;
    }

    public void Record(long time, LaneRows uses)
    {
        if (time == 0 || !(shape.IsMark(time) || time == FinalPeriodStart))
        {
            return;
        }

        var counts = MemoryMarshal.Cast<float, uint>(uses.All);
        uint[]? outdated = null;
        while (_snapshots.Count > 1 && _snapshots[1].Time <= time - shape.RecentPeriod)
        {
            outdated = _snapshots[0].Uses;
            _snapshots.RemoveAt(0);
        }

        var copy = outdated ?? new uint[counts.Length];
        counts.CopyTo(copy);
        _snapshots.Add(new Snapshot(time, copy));
    }

    /// <summary>The counts when the recent period began; null if that is the start of the run.</summary>
    public uint[]? Before(long time) =>
        _snapshots.FindLast(snapshot => snapshot.Time <= time - shape.RecentPeriod)?.Uses;

    /// <summary>Makes room for the snapshots that another batch has at this time.</summary>
    public void CopyTimesFrom(UseHistory other, int width) =>
        _snapshots.AddRange(other._snapshots.Select(each => each with { Uses = new uint[shape.Attitudes * width] }));

    public void CopyLane(int lane, UseHistory source, int sourceLane)
    {
        foreach (var (own, theirs) in _snapshots.Zip(source._snapshots))
        {
            LaneRows.CopyLane<uint>(own.Uses, lane, theirs.Uses, sourceLane, shape.Attitudes);
        }
    }

    private sealed record Snapshot(long Time, uint[] Uses);
}
