using Overton.Measures;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>The records of a format-1 journal, which did not name its columns.</summary>
internal sealed class Format1Records(int topics) : IRecordReader
{
    private const int MeasuresOfTopic = 4;

    public int Size { get; } = 58 + (33 * topics);

    public RunRecord? Read(byte[] bytes, int offset)
    {
        if (!Checksum.Holds(bytes.AsSpan(offset, Size)))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, offset, Size));
        var conditionId = reader.ReadUInt64();
        var replicate = reader.ReadInt32();
        var trajectoryOffset = ReadTime(reader);
        var values = ReadValuesOfRun(reader);
        var summaries = new TopicSummary[reader.ReadByte()];
        if (summaries.Length == 0 || summaries.Length > topics)
        {
            return null;
        }

        for (var topic = 0; topic < summaries.Length; topic++)
        {
            var outcome = (Outcome)reader.ReadByte();
            if (outcome > Outcome.Runaway)
            {
                return null;
            }

            summaries[topic] = TopicSummary.Of(
                outcome,
                [.. Enumerable.Range(0, MeasuresOfTopic).Select(_ => reader.ReadDouble())]
            );
        }

        return new RunRecord(conditionId, replicate, new RunResult(summaries, values), trajectoryOffset);
    }

    private static double?[] ReadValuesOfRun(BinaryReader reader)
    {
        var values = new double?[MeasureTable.OfRun.Count];
        foreach (var time in (string[])["onset", "intervened_at", "lifted_at", "time_to_relapse"])
        {
            values[MeasureTable.Run(time).Index] = ReadTime(reader);
        }

        var runawayWhenLifted = reader.ReadByte();
        var wasLifted = values[MeasureTable.Run("lifted_at").Index] is not null;
        values[MeasureTable.Run("runaway_when_lifted").Index] = wasLifted ? runawayWhenLifted : null;
        return values;
    }

    private static long? ReadTime(BinaryReader reader)
    {
        var time = reader.ReadInt64();
        return time >= 0 ? time : null;
    }
}
