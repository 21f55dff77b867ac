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
    IReadOnlyList<string> groups,
    RecordParts parts = default
) : IRecordReader
{
    private const string TrajectoryColumn = "trajectory_offset";
    private const string SeriesOffsetColumn = "series_offset";
    private const string SeriesIntervalColumn = "series_interval";

    /// <summary>The condition's id and the replicate.</summary>
    private const int FixedSize = sizeof(ulong) + sizeof(int);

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

    public int Size =>
        FixedSize + ResultSize + (parts.UntouchedTopics ? TopicsSize : 0) + (groups.Count * GroupSize) + Checksum.Size;

    /// <summary>Their number, and room for the most that a run has.</summary>
    private int TopicsSize => sizeof(byte) + (topics * (1 + (topicColumns.Count * sizeof(double))));

    private int ResultSize => (runColumns.Count * sizeof(double)) + TopicsSize;

    private int GroupSize => sizeof(int) + (2 * topics * sizeof(double)) + (parts.GroupResults ? ResultSize : 0);

    /// <summary>The layout that this release writes.</summary>
    public static RecordLayout Latest(int topics, Scenario scenario) =>
        new(topics, RunColumns, TopicColumns, scenario.Model.GroupNames, RecordParts.For(scenario));

    public RunRecord? Read(byte[] bytes, int offset)
    {
        if (!Checksum.Holds(bytes.AsSpan(offset, Size)))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, offset, Size));
        var conditionId = reader.ReadUInt64();
        var replicate = reader.ReadInt32();
        var count = reader.ReadByte();
        if (count == 0 || count > topics)
        {
            return null;
        }

        var ofRun = ReadValues(reader, runColumns.Count);
        var summaries = ReadTopics(reader, count);
        if (summaries.Any(summary => summary.Outcome > Outcome.Runaway))
        {
            return null;
        }

        var result = new RunResult(summaries, Pick(ofRun, _runPlaces))
        {
            UntouchedTopics = parts.UntouchedTopics ? ReadTopics(reader, Math.Min(reader.ReadByte(), count)) : [],
            Groups = ReadGroups(reader, count),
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
        WriteResult(writer, record.Result);
        if (parts.UntouchedTopics)
        {
            writer.Write((byte)record.Result.UntouchedTopics.Count);
            WriteTopics(writer, record.Result.UntouchedTopics);
        }

        foreach (var group in record.Result.Groups)
        {
            WriteGroup(writer, group);
        }

        Checksum.Seal(bytes.AsSpan(offset, Size));
    }

    private static void WriteResult(BinaryWriter writer, RunResult result)
    {
        foreach (var measure in MeasureTable.OfRun)
        {
            WriteValue(writer, result.ValueOf(measure));
        }

        WriteTopics(writer, result.Topics);
    }

    private static void WriteTopics(BinaryWriter writer, IEnumerable<TopicSummary> summaries)
    {
        foreach (var topic in summaries)
        {
            WriteTopic(writer, topic);
        }
    }

    private static void WriteGroup(BinaryWriter writer, GroupSummary group)
    {
        writer.Write(group.People);
        foreach (var share in group.Escaped.Concat(group.EscapedExpressed))
        {
            WriteValue(writer, share);
        }

        writer.Write(group.Result is not null);
        if (group.Result is { } result)
        {
            // The places of the run's trajectory and series.
            writer.Write(new byte[(RunColumns.Count - MeasureTable.OfRun.Count) * sizeof(double)]);
            WriteResult(writer, result);
        }
    }

    private TopicSummary[] ReadTopics(BinaryReader reader, int count)
    {
        var summaries = new TopicSummary[count];
        for (var topic = 0; topic < count; topic++)
        {
            summaries[topic] = ReadTopic(reader);
        }

        return summaries;
    }

    private GroupSummary[] ReadGroups(BinaryReader reader, int topicsOfRun)
    {
        var summaries = new GroupSummary[groups.Count];
        for (var group = 0; group < summaries.Length; group++)
        {
            var people = reader.ReadInt32();
            var escaped = ReadValues(reader, topicsOfRun);
            var expressed = ReadValues(reader, topicsOfRun);
            RunResult? result = null;
            if (parts.GroupResults && reader.ReadBoolean())
            {
                var values = Pick(ReadValues(reader, runColumns.Count), _runPlaces);
                result = new RunResult(ReadTopics(reader, topicsOfRun), values);
            }

            summaries[group] = new GroupSummary(groups[group], people, escaped, expressed) { Result = result };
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

/// <summary>Which parts a journal's records have beyond those of release 2.</summary>
internal readonly record struct RecordParts(bool UntouchedTopics, bool GroupResults)
{
    public static RecordParts For(Scenario scenario) => new(scenario.MayRedefine, GroupResults: true);
}

/// <summary>Reads the records of one journal, which all have one size.</summary>
internal interface IRecordReader
{
    int Size { get; }

    /// <summary>Null if the bytes are not a whole, undamaged record.</summary>
    RunRecord? Read(byte[] bytes, int offset);
}
