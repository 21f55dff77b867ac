using System.Buffers.Binary;
using Overton.Interventions;
using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.Layout;

namespace Overton.Studies.Storage;

/// <summary>
/// A run's series, in the file beside its journal. It names its own columns; docs/formats.md gives the layout.
/// </summary>
internal static class SeriesBlock
{
    private const int MostBytes = 1 << 28;

    private static readonly string Columns = string.Join(',', RecordLayout.TopicColumns);

    public static byte[] Encode(RunSeries series)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(0);
        writer.Write(Columns);
        foreach (var topic in series.Samples.SelectMany(sample => sample))
        {
            RecordLayout.WriteTopic(writer, topic);
        }

        writer.Write(new byte[Checksum.Size]);
        var block = stream.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(block, block.Length);
        Checksum.Seal(block);
        return block;
    }

    /// <summary>Null if the series is missing or damaged.</summary>
    public static RunSeries? Read(string path, StoredSeries stored, Condition condition, long? onset)
    {
        if (ReadBlock(path, stored.Offset) is not { } block)
        {
            return null;
        }

        var periods = PeriodsBlock.Read(path, stored.Offset + block.Length, condition);
        periods ??= Period.Derive(condition, onset);
        if (PeriodsBlock.AreLost(periods, condition))
        {
            return null;
        }

        var shape = Shape.Of(condition.Model);
        using var reader = new BinaryReader(new MemoryStream(block, sizeof(int), block.Length - sizeof(int)));
        var layout = new RecordLayout(shape.Topics, [], reader.ReadString().Split(','), []);
        var series = new RunSeries(shape, stored.Interval) { Periods = periods };
        while (series.NextTime is not null)
        {
            series.Samples.Add([.. Enumerable.Range(0, shape.Topics).Select(_ => layout.ReadTopic(reader))]);
        }

        return series;
    }

    private static byte[]? ReadBlock(string path, long offset)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var prefix = new byte[sizeof(int)];
        RandomAccess.Read(file, prefix, offset);
        var length = BinaryPrimitives.ReadInt32LittleEndian(prefix);
        if (
            length <= prefix.Length + Checksum.Size
            || length > Math.Min(MostBytes, RandomAccess.GetLength(file) - offset)
        )
        {
            return null;
        }

        var block = new byte[length];
        RandomAccess.Read(file, block, offset);
        return Checksum.Holds(block) ? block : null;
    }
}
