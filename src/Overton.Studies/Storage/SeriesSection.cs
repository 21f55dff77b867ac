using System.Buffers.Binary;
using Overton.Interventions;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Storage;

/// <summary>
/// A run's series, in the file beside its journal. It names its own columns; docs/formats.md gives the layout.
/// </summary>
internal static class SeriesSection
{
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
        var section = stream.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(section, section.Length);
        Checksum.Seal(section);
        return section;
    }

    /// <summary>Null if the series is missing or damaged.</summary>
    public static RunSeries? Read(string journal, long offset, Sampling sampling, Condition condition, long? onset)
    {
        using var file = SectionFile.Beside(journal);
        var length = file is null ? 0 : BinaryPrimitives.ReadInt32LittleEndian(file.Peek(offset, sizeof(int)));
        if (length <= sizeof(int) + Checksum.Size || file!.Read(offset, length) is not { } section)
        {
            return null;
        }

        var periods = PeriodsSection.Read(file, offset + length, condition, onset);
        if (PeriodsSection.AreLost(periods, condition))
        {
            return null;
        }

        var shape = sampling.Shape;
        using var reader = new BinaryReader(new MemoryStream(section, sizeof(int), section.Length - sizeof(int)));
        var layout = new RecordLayout(shape.Topics, [], reader.ReadString().Split(','), []);
        var series = new RunSeries(sampling) { Periods = periods };
        while (series.NextTime is not null)
        {
            series.Samples.Add([.. Enumerable.Range(0, shape.Topics).Select(_ => layout.ReadTopic(reader))]);
        }

        return series;
    }
}
