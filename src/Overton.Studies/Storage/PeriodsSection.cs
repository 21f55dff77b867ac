using System.Buffers.Binary;
using Overton.Interventions;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>
/// A run's periods in force. They follow its trajectory and its series; docs/formats.md gives the layout. Older files
/// have none.
/// </summary>
internal static class PeriodsSection
{
    private const int HeaderSize = 12;
    private const int PeriodSize = sizeof(int) + (2 * sizeof(long));

    private static ReadOnlySpan<byte> Magic => "IN_FORCE"u8;

    public static byte[] Encode(IReadOnlyList<Period> periods)
    {
        var section = new byte[HeaderSize + (periods.Count * PeriodSize) + Checksum.Size];
        using var writer = new BinaryWriter(new MemoryStream(section));
        writer.Write(Magic);
        writer.Write(periods.Count);
        foreach (var period in periods)
        {
            writer.Write(period.Index);
            writer.Write(period.Start);
            writer.Write(period.End);
        }

        Checksum.Seal(section);
        return section;
    }

    /// <summary>A watched rule's run was always stored with its periods; only a policy's may be older.</summary>
    public static bool AreLost(IReadOnlyList<Period>? periods, Condition condition) =>
        periods is null && condition.Policy is null;

    /// <summary>Without a whole section here, they are derived if they can be, and otherwise null.</summary>
    public static IReadOnlyList<Period>? Read(SectionFile file, long offset, Condition condition, long? onset)
    {
        var header = file.Peek(offset, HeaderSize).AsSpan();
        var count = BinaryPrimitives.ReadUInt32LittleEndian(header[Magic.Length..]);
        var size = HeaderSize + ((long)count * PeriodSize) + Checksum.Size;
        if (!header.StartsWith(Magic) || file.Read(offset, size) is not { } section)
        {
            return Period.Derive(condition, onset);
        }

        using var reader = new BinaryReader(new MemoryStream(section, HeaderSize, section.Length - HeaderSize));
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
