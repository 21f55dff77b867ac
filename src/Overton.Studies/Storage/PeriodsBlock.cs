using System.Buffers.Binary;
using Overton.Interventions;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>
/// A run's periods in force. They follow its trajectory and its series; docs/formats.md gives the layout. Older files
/// have none.
/// </summary>
internal static class PeriodsBlock
{
    private const int HeaderSize = 12;
    private const int PeriodSize = sizeof(int) + (2 * sizeof(long));
    private const int MostBytes = 1 << 28;

    private static ReadOnlySpan<byte> Magic => "IN_FORCE"u8;

    public static byte[] Encode(IReadOnlyList<Period> periods)
    {
        var block = new byte[HeaderSize + (periods.Count * PeriodSize) + Checksum.Size];
        using var writer = new BinaryWriter(new MemoryStream(block));
        writer.Write(Magic);
        writer.Write(periods.Count);
        foreach (var period in periods)
        {
            writer.Write(period.Index);
            writer.Write(period.Start);
            writer.Write(period.End);
        }

        Checksum.Seal(block);
        return block;
    }

    /// <summary>A watched rule's run was always stored with its periods; only a policy's may be older.</summary>
    public static bool AreLost(IReadOnlyList<Period>? periods, Condition condition) =>
        periods is null && condition.Policy is null;

    /// <summary>Null if there is no whole, undamaged block at this offset.</summary>
    public static IReadOnlyList<Period>? Read(string path, long offset, Condition condition)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var header = new byte[HeaderSize];
        RandomAccess.Read(file, header, offset);
        var count = BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(Magic.Length));
        var size = HeaderSize + ((long)count * PeriodSize) + Checksum.Size;
        if (!header.AsSpan().StartsWith(Magic) || size > Math.Min(MostBytes, RandomAccess.GetLength(file) - offset))
        {
            return null;
        }

        var block = new byte[size];
        RandomAccess.Read(file, block, offset);
        if (!Checksum.Holds(block))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(block, HeaderSize, block.Length - HeaderSize));
        var periods = new Period[count];
        for (var place = 0; place < periods.Length; place++)
        {
            var index = reader.ReadInt32();
            var start = reader.ReadInt64();
            var end = reader.ReadInt64();
            periods[place] = new Period(condition.Interventions.ElementAtOrDefault(index), start, end)
            {
                Index = index,
            };
        }

        return periods;
    }
}
