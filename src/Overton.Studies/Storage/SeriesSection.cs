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
    private static readonly byte[] Columns = EncodeColumns();

    public static int BytesPerSummary => 1 + (RecordLayout.TopicColumns.Count * sizeof(double));

    /// <summary>It is sized beforehand, since a long series would leave several copies for the collector.</summary>
    public static byte[] Encode(RunSeries series)
    {
        var groups = Enumerable
            .Range(0, series.GroupSamples.FirstOrDefault()?.Length ?? 0)
            .Select(series.Among)
            .ToList();
        var summaries = groups.Append(series).Sum(each => each.Samples.Sum(sample => sample.Count));
        var section = new byte[
            sizeof(int) + Columns.Length + groups.Count + (summaries * BytesPerSummary) + Checksum.Size
        ];
        using var writer = new BinaryWriter(new MemoryStream(section));
        writer.Write(section.Length);
        writer.Write(Columns);
        WriteSamples(writer, series);
        foreach (var members in groups)
        {
            writer.Write(members.Samples.Count > 0);
            WriteSamples(writer, members);
        }

        Checksum.Seal(section);
        return section;
    }

    /// <summary>Null if the series is missing or damaged. A group's has no samples if none were stored.</summary>
    public static RunSeries? Read(
        string journal,
        long offset,
        Sampling sampling,
        Condition condition,
        long? onset,
        int? group
    )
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
        var contents = new MemoryStream(section, sizeof(int), section.Length - sizeof(int) - Checksum.Size);
        using var reader = new BinaryReader(contents);
        var columns = reader.ReadString().Split(',');
        var layout = new RecordLayout(shape.Topics, [], columns, []);
        var series = new RunSeries(sampling) { Periods = periods };
        var bytesOfSamples = sampling.Count * shape.Topics * (1 + (columns.Length * sizeof(double)));
        if (group is { } wanted && !SkipToGroup(reader, wanted, bytesOfSamples))
        {
            return series;
        }

        while (series.NextTime is not null)
        {
            series.Samples.Add([.. Enumerable.Range(0, shape.Topics).Select(_ => layout.ReadTopic(reader))]);
        }

        return series;
    }

    private static byte[] EncodeColumns()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(string.Join(',', RecordLayout.TopicColumns));
        return stream.ToArray();
    }

    private static void WriteSamples(BinaryWriter writer, RunSeries series)
    {
        foreach (var topic in series.Samples.SelectMany(sample => sample))
        {
            RecordLayout.WriteTopic(writer, topic);
        }
    }

    /// <summary>From the start of everyone's samples. False if the group has none, as in format 2.</summary>
    private static bool SkipToGroup(BinaryReader reader, int group, long bytesOfSamples)
    {
        var stream = reader.BaseStream;
        var hasSamples = true;
        for (var passed = 0; passed <= group; passed++)
        {
            stream.Position += hasSamples ? bytesOfSamples : 0;
            hasSamples = stream.Position < stream.Length && reader.ReadBoolean();
        }

        return hasSamples;
    }
}
