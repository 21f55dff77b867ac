using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Overton.Interventions;
using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.Layout;

namespace Overton.Studies.Storage;

/// <summary>
/// The format of a journal: a header, then records of one size, so that damage to one hides no other. Trajectories and
/// series go in a second file of the same name. Only the process that made a journal ever writes to it, so a torn end
/// needs no repair.
/// </summary>
internal static class Journal
{
    public const string Extension = ".runs";

    private const int TrajectoryHeaderSize = sizeof(long) + sizeof(int);
    private const int MostTrajectoryBytes = 1 << 28;

    public static string TrajectoryPath(string journal) => Path.ChangeExtension(journal, ".trajectories");

    /// <summary>
    /// The undamaged records. A journal of another study is refused, not skipped, since someone put it there.
    /// </summary>
    public static IEnumerable<RunRecord> Read(Stream file, string name, Manifest manifest)
    {
        if (JournalHeader.Read(file) is not { } header)
        {
            yield break;
        }

        if (!header.BelongsTo(manifest))
        {
            throw InputException.In(
                name,
                "these runs come from another study or engine version than the folder's manifest.json; "
                    + "move the file away"
            );
        }

        var reader = header.NewReader();
        var bytes = new byte[reader.Size];
        while (file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length)
        {
            if (reader.Read(bytes, 0) is { } record)
            {
                yield return record;
            }
        }
    }

    public static byte[] Encode(Trajectory trajectory)
    {
        var bytes = new byte[TrajectoryHeaderSize + (trajectory.Values.Length * sizeof(float)) + Checksum.Size];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, trajectory.Interval);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(sizeof(long)), trajectory.People);
        MemoryMarshal.AsBytes(trajectory.Values.AsSpan()).CopyTo(bytes.AsSpan(TrajectoryHeaderSize));
        Checksum.Seal(bytes);
        return bytes;
    }

    /// <summary>Null if the trajectory is missing or damaged.</summary>
    public static Trajectory? ReadTrajectory(string journal, long offset, Condition condition, long? onset)
    {
        var shape = Shape.Of(condition.Model);
        if (!File.Exists(TrajectoryPath(journal)))
        {
            return null;
        }

        using var file = File.OpenHandle(TrajectoryPath(journal), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var header = new byte[TrajectoryHeaderSize];
        RandomAccess.Read(file, header, offset);
        var interval = BinaryPrimitives.ReadInt64LittleEndian(header);
        var people = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(sizeof(long)));

        // The header's checksum comes at the end, so a damaged one must not decide how much memory is taken.
        var claimedBytes = 2.0 * sizeof(float) * shape.SamplesAt(interval) * people * shape.Topics * shape.Identities;
        var room = Math.Min(RandomAccess.GetLength(file) - offset, MostTrajectoryBytes);
        if (people < 1 || people > shape.Agents || claimedBytes > room)
        {
            return null;
        }

        var trajectory = new Trajectory(shape, interval, people);
        var values = MemoryMarshal.AsBytes(trajectory.Values.AsSpan());
        var bytes = new byte[TrajectoryHeaderSize + values.Length + Checksum.Size];
        RandomAccess.Read(file, bytes, offset);
        bytes.AsSpan(TrajectoryHeaderSize, values.Length).CopyTo(values);
        var periods = PeriodsBlock.Read(TrajectoryPath(journal), offset + bytes.Length, condition);
        periods ??= Period.Derive(condition, onset);
        trajectory.Periods = periods ?? [];
        return Checksum.Holds(bytes) && !PeriodsBlock.AreLost(periods, condition) ? trajectory : null;
    }
}
