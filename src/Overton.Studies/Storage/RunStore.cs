using System.Buffers.Binary;
using System.Collections;
using Overton.Engine;

namespace Overton.Studies;

/// <summary>
/// A study's stored runs, in order. Journals hold them in the order they finished, so each is copied to its own place in a
/// scratch file, which keeps memory flat however many there are. A run stored twice counts once.
/// </summary>
internal sealed class RunStore : IDisposable
{
    private const long MostBytesInMemory = 16 << 20;
    private const int RecordsPerRead = 512;

    private readonly Stream _sorted;
    private readonly List<string> _journals;
    private readonly int _size;

    public RunStore(ResultsFolder folder, CancellationToken cancellation)
    {
        Folder = folder;
        _journals = [.. folder.Journals];
        _size = RunRecord.SizeFor(Grid.MostTopics);
        Done = new BitArray((int)Design.DistinctRuns);
        _sorted = Design.DistinctRuns * SlotSize <= MostBytesInMemory ? new MemoryStream(new byte[Design.DistinctRuns * SlotSize]) : OpenScratch(folder);
        try
        {
            Sort(cancellation);
        }
        catch
        {
            _sorted.Dispose();
            throw;
        }
    }

    public ResultsFolder Folder { get; }

    public Design Design => Folder.Design;

    public Grid Grid => Design.Grid;

    public Scenario Scenario => Design.Scenario;

    public BitArray Done { get; }

    /// <summary>How many records repeated a run that was already stored.</summary>
    public long Duplicates { get; private set; }

    /// <summary>A record, then the index of its journal.</summary>
    private int SlotSize => _size + sizeof(int);

    public bool Has(int cell, int arm, int replicate) => Done[(int)Design.SlotOf(Design.ConditionOf(cell, arm), replicate)];

    /// <summary>An entry for each replicate in turn; null where the run is missing.</summary>
    public IEnumerable<RunResult?> Runs(int cell, int arm)
    {
        var first = Design.SlotOf(Design.ConditionOf(cell, arm), 1);
        var bytes = new byte[Math.Min(RecordsPerRead, Scenario.Replicates) * SlotSize];
        for (var index = 0; index < Scenario.Replicates; index++)
        {
            if (index % RecordsPerRead == 0)
            {
                ReadSlots(first + index, bytes);
            }

            yield return Done[(int)first + index] ? ReadBack(bytes, index % RecordsPerRead * SlotSize).Result : null;
        }
    }

    /// <summary>The run's stored trajectory. One that was never stored or is damaged is computed again, if this engine can.</summary>
    public Trajectory? TrajectoryOf(int cell, int arm, int replicate, CancellationToken cancellation)
    {
        var bytes = new byte[SlotSize];
        ReadSlots(Design.SlotOf(Design.ConditionOf(cell, arm), replicate), bytes);
        if (RunRecord.Read(bytes, 0, _size) is not { } record)
        {
            return null;
        }

        var condition = Grid.ConditionOf(cell, arm);
        var shape = Shape.Of(condition.Model);
        var trajectory = record.TrajectoryOffset is { } offset
            ? Journal.ReadTrajectory(_journals[BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(_size))], offset, shape)
            : null;
        if (trajectory is null && !Scenario.LacksPolicyCode && Folder.Manifest.IsOfThisEngine)
        {
            trajectory = Trajectory.For(Scenario, shape);
            Trajectory.Run(new Batch([condition], Scenario.Seed, replicate), [trajectory], _ => { }, cancellation);
        }

        return trajectory;
    }

    public void Dispose() => _sorted.Dispose();

    /// <summary>Beside the journals, since the system's temporary folder may be memory. Unlinked at once, so a crash leaves nothing.</summary>
    private static FileStream OpenScratch(ResultsFolder folder)
    {
        var path = folder.PathOf(Path.GetRandomFileName() + ".sort");
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }

    private void Sort(CancellationToken cancellation)
    {
        var bytes = new byte[SlotSize];
        foreach (var (index, journal) in _journals.Index())
        {
            foreach (var record in Folder.Read(journal))
            {
                cancellation.ThrowIfCancellationRequested();
                if (Design.SlotOf(record) is not { } slot || RunRecord.SizeFor(record.Result.Topics.Count) > _size)
                {
                    continue;
                }

                if (Done[(int)slot])
                {
                    Duplicates++;
                    continue;
                }

                Done[(int)slot] = true;
                record.Write(bytes, 0, _size);
                BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(_size), index);
                _sorted.Position = slot * SlotSize;
                Disk.Write(_sorted, bytes);
            }
        }
    }

    private RunRecord ReadBack(byte[] bytes, int offset) => RunRecord.Read(bytes, offset, _size)
        ?? throw new IOException($"{Folder.Path}: a scratch file lost what was written to it; is the disk or a quota full?");

    private void ReadSlots(long slot, byte[] bytes)
    {
        _sorted.Position = slot * SlotSize;
        _sorted.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
    }
}
