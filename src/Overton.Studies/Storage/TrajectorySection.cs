using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Overton.Interventions;
using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Storage;

/// <summary>A run's trajectory, in the file beside its journal.</summary>
internal static class TrajectorySection
{
    private const int HeaderSize = sizeof(long) + sizeof(int);

    public static byte[] Encode(Trajectory trajectory)
    {
        var bytes = new byte[HeaderSize + (trajectory.Values.Length * sizeof(float)) + Checksum.Size];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, (long)trajectory.Sampling.Interval);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(sizeof(long)), trajectory.People);
        MemoryMarshal.AsBytes(trajectory.Values.AsSpan()).CopyTo(bytes.AsSpan(HeaderSize));
        Checksum.Seal(bytes);
        return bytes;
    }

    /// <summary>Null if the trajectory is missing or damaged.</summary>
    public static Trajectory? Read(string journal, long offset, Scenario scenario, Condition condition, long? onset)
    {
        using var file = SectionFile.Beside(journal);
        if (file is null)
        {
            return null;
        }

        var shape = Shape.Of(condition.Model);
        var header = file.Peek(offset, HeaderSize);
        var interval = BinaryPrimitives.ReadInt64LittleEndian(header);
        var people = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(sizeof(long)));

        // The header has room for whole posts only, which is all that a figure's example needs.
        var stored = ModelTime.Posts(Math.Clamp(interval, 1, shape.Duration));
        var sampling = scenario.TrajectorySampling(shape) ?? new Sampling(stored, shape);
        var claimedBytes = 2.0 * sizeof(float) * sampling.Count * people * shape.Topics * shape.Identities;
        if (people < 1 || people > shape.Agents || claimedBytes > file.RoomAt(offset))
        {
            return null;
        }

        var trajectory = new Trajectory(sampling, people);
        var values = MemoryMarshal.AsBytes(trajectory.Values.AsSpan());
        if (file.Read(offset, HeaderSize + values.Length + Checksum.Size) is not { } section)
        {
            return null;
        }

        section.AsSpan(HeaderSize, values.Length).CopyTo(values);
        var periods = PeriodsSection.Read(file, offset + section.Length, condition, onset);
        trajectory.Periods = periods ?? [];
        return PeriodsSection.AreLost(periods, condition) ? null : trajectory;
    }
}
