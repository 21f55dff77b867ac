namespace Overton.Studies;

/// <summary>One finished run as the journal holds it; docs/results.md gives the layout.</summary>
/// <param name="ConditionId">See <see cref="Design"/>.</param>
/// <param name="Replicate">From 1.</param>
/// <param name="Result">How it ended.</param>
/// <param name="TrajectoryOffset">Where its trajectory is, in the file beside the journal.</param>
internal sealed record RunRecord(ulong ConditionId, int Replicate, RunResult Result, long? TrajectoryOffset = null)
{
    private const long Never = -1;

    public static int SizeFor(int topics) => 54 + (33 * topics) + Checksum.Size;

    /// <summary>Null if the bytes are not a whole, undamaged record.</summary>
    public static RunRecord? Read(byte[] bytes, int offset, int size)
    {
        if (!Checksum.Holds(bytes.AsSpan(offset, size)))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, offset, size));
        long? ReadTime() => reader.ReadInt64() is >= 0 and var time ? time : null;
        var (id, replicate, trajectory) = (reader.ReadUInt64(), reader.ReadInt32(), ReadTime());
        var (onset, intervenedAt, liftedAt, timeToRelapse, runawayWhenLifted) = (ReadTime(), ReadTime(), ReadTime(), ReadTime(), reader.ReadBoolean());
        var topics = new TopicSummary[reader.ReadByte()];
        if (topics.Length == 0 || SizeFor(topics.Length) > size)
        {
            return null;
        }

        for (var topic = 0; topic < topics.Length; topic++)
        {
            topics[topic] = new TopicSummary((Outcome)reader.ReadByte(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        }

        var result = new RunResult(topics)
        {
            Onset = onset,
            IntervenedAt = intervenedAt,
            LiftedAt = liftedAt,
            TimeToRelapse = timeToRelapse,
            RunawayWhenLifted = runawayWhenLifted,
        };
        return Array.TrueForAll(topics, topic => topic.Outcome <= Outcome.Runaway) ? new RunRecord(id, replicate, result, trajectory) : null;
    }

    public void Write(byte[] bytes, int offset, int size)
    {
        Array.Clear(bytes, offset, size);
        using var writer = new BinaryWriter(new MemoryStream(bytes, offset, size));
        writer.Write(ConditionId);
        writer.Write(Replicate);
        foreach (var time in (ReadOnlySpan<long?>)[TrajectoryOffset, Result.Onset, Result.IntervenedAt, Result.LiftedAt, Result.TimeToRelapse])
        {
            writer.Write(time ?? Never);
        }

        writer.Write(Result.RunawayWhenLifted);
        writer.Write((byte)Result.Topics.Count);
        foreach (var topic in Result.Topics)
        {
            writer.Write((byte)topic.Outcome);
            writer.Write(topic.Spread);
            writer.Write(topic.Latent);
            writer.Write(topic.LatentOutside);
            writer.Write(topic.LargestCluster);
        }

        Checksum.Seal(bytes.AsSpan(offset, size));
    }
}
