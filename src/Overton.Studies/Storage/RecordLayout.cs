using Overton.Measures;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>
/// The bytes of a record, as a journal's header names them; docs/formats.md gives the layout. Columns are matched to
/// the table of measures by name, so a journal from before a measure was added, or from after, still reads.
/// </summary>
internal sealed class RecordLayout(
    int topics,
    IReadOnlyList<string> runColumns,
    IReadOnlyList<string> topicColumns,
    IReadOnlyList<string> groups
) : IRecordReader
{
    private const string TrajectoryColumn = "trajectory_offset";
    private const string SeriesOffsetColumn = "series_offset";
    private const string SeriesIntervalColumn = "series_interval";

    /// <summary>The condition's id, the replicate and the number of topics.</summary>
    private const int FixedSize = sizeof(ulong) + sizeof(int) + sizeof(byte);

    private readonly int[] _runPlaces =
    [
        .. MeasureTable.OfRun.Select(measure => runColumns.ToList().IndexOf(measure.Name)),
    ];
    private readonly int[] _topicPlaces =
    [
        .. MeasureTable.OfTopic.Select(measure => topicColumns.ToList().IndexOf(measure.Name)),
    ];
    private readonly int _trajectoryPlace = runColumns.ToList().IndexOf(TrajectoryColumn);
    private readonly int _seriesOffsetPlace = runColumns.ToList().IndexOf(SeriesOffsetColumn);
    private readonly int _seriesIntervalPlace = runColumns.ToList().IndexOf(SeriesIntervalColumn);

    public static IReadOnlyList<string> RunColumns { get; } =
    [TrajectoryColumn, SeriesOffsetColumn, SeriesIntervalColumn, .. MeasureTable.OfRun.Select(measure => measure.Name)];

    public static IReadOnlyList<string> TopicColumns { get; } =
    [.. MeasureTable.OfTopic.Select(measure => measure.Name)];

    public int Size { get; } =
        FixedSize
        + (runColumns.Count * sizeof(double))
        + (topics * (1 + (topicColumns.Count * sizeof(double))))
        + (groups.Count * (sizeof(int) + (2 * topics * sizeof(double))))
        + Checksum.Size;

    /// <summary>The layout that this release writes.</summary>
    public static RecordLayout Latest(int topics, ModelSettings model) =>
        new(topics, RunColumns, TopicColumns, model.GroupNames);

    public RunRecord? Read(byte[] bytes, int offset)
    {
        if (!Checksum.Holds(bytes.AsSpan(offset, Size)))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, offset, Size));
        var conditionId = reader.ReadUInt64();
        var replicate = reader.ReadInt32();
        var summaries = new TopicSummary[reader.ReadByte()];
        if (summaries.Length == 0 || summaries.Length > topics)
        {
            return null;
        }

        var ofRun = ReadValues(reader, runColumns.Count);
        for (var topic = 0; topic < summaries.Length; topic++)
        {
            summaries[topic] = ReadTopic(reader);
            if (summaries[topic].Outcome > Outcome.Runaway)
            {
                return null;
            }
        }

        var result = new RunResult(summaries, Pick(ofRun, _runPlaces))
        {
            Groups = ReadGroups(reader, summaries.Length),
        };
        var seriesOffset = (long?)ofRun.ElementAtOrDefault(_seriesOffsetPlace);
        var seriesInterval = ofRun.ElementAtOrDefault(_seriesIntervalPlace);
        return new RunRecord(conditionId, replicate, result, (long?)ofRun.ElementAtOrDefault(_trajectoryPlace))
        {
            Series =
                seriesOffset is { } start && seriesInterval is { } interval ? new StoredSeries(start, interval) : null,
        };
    }

    public TopicSummary ReadTopic(BinaryReader reader)
    {
        var outcome = (Outcome)reader.ReadByte();
        return TopicSummary.Of(outcome, Pick(ReadValues(reader, topicColumns.Count), _topicPlaces));
    }

    public static void WriteTopic(BinaryWriter writer, TopicSummary topic)
    {
        writer.Write((byte)topic.Outcome);
        foreach (var measure in MeasureTable.OfTopic)
        {
            WriteValue(writer, topic.ValueOf(measure));
        }
    }

    /// <summary>Only for the <see cref="Latest"/> layout.</summary>
    public void Write(RunRecord record, byte[] bytes, int offset)
    {
        Array.Clear(bytes, offset, Size);
        using var writer = new BinaryWriter(new MemoryStream(bytes, offset, Size));
        writer.Write(record.ConditionId);
        writer.Write(record.Replicate);
        writer.Write((byte)record.Result.Topics.Count);
        WriteValue(writer, record.TrajectoryOffset);
        WriteValue(writer, record.Series?.Offset);
        WriteValue(writer, record.Series?.Interval);
        foreach (var measure in MeasureTable.OfRun)
        {
            WriteValue(writer, record.Result.ValueOf(measure));
        }

        foreach (var topic in record.Result.Topics)
        {
            WriteTopic(writer, topic);
        }

        foreach (var group in record.Result.Groups)
        {
            writer.Write(group.People);
            foreach (var share in group.Escaped.Concat(group.EscapedExpressed))
            {
                WriteValue(writer, share);
            }
        }

        Checksum.Seal(bytes.AsSpan(offset, Size));
    }

    private GroupSummary[] ReadGroups(BinaryReader reader, int topicsOfRun)
    {
        var summaries = new GroupSummary[groups.Count];
        for (var group = 0; group < summaries.Length; group++)
        {
            var people = reader.ReadInt32();
            var escaped = ReadValues(reader, topicsOfRun);
            var expressed = ReadValues(reader, topicsOfRun);
            summaries[group] = new GroupSummary(groups[group], people, escaped, expressed);
        }

        return summaries;
    }

    private static void WriteValue(BinaryWriter writer, double? value) => writer.Write(value ?? double.NaN);

    private static double?[] ReadValues(BinaryReader reader, int count)
    {
        var values = new double?[count];
        for (var index = 0; index < count; index++)
        {
            var value = reader.ReadDouble();
            values[index] = double.IsNaN(value) ? null : value;
        }

        return values;
    }

    private static double?[] Pick(double?[] stored, int[] places) =>
        Array.ConvertAll(places, place => place < 0 ? null : stored[place]);
}

/// <summary>Reads the records of one journal, which all have one size.</summary>
internal interface IRecordReader
{
    int Size { get; }

    /// <summary>Null if the bytes are not a whole, undamaged record.</summary>
    RunRecord? Read(byte[] bytes, int offset);
}
