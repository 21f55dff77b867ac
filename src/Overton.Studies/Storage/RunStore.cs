using System.Buffers.Binary;
using System.Collections;
using Overton.Interventions;
using Overton.Measures;
using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;

namespace Overton.Studies.Storage;

/// <summary>
/// A study's stored runs, in order. Journals hold them in the order they finished, so each is copied to its own place
/// in a scratch file, which keeps memory flat however many there are. A run stored twice counts once.
/// </summary>
internal sealed class RunStore : IDisposable
{
    private const long MostBytesInMemory = 16 << 20;
    private const int RecordsPerRead = 512;

    private readonly Stream _sorted;
    private readonly List<string> _journals;
    private readonly RecordLayout _layout;
    private readonly int _topics;

    /// <summary>The runs that are stored with all that the scenario asks for.</summary>
    private readonly BitArray _complete;

    public RunStore(ResultsFolder folder, CancellationToken cancellation)
    {
        Folder = folder;
        _journals = [.. folder.Journals];
        _topics = Grid.MostTopics;
        _layout = RecordLayout.Latest(_topics, Scenario);
        Done = new BitArray((int)Design.DistinctRuns);
        _complete = new BitArray(Done.Length);
        _sorted =
            Design.DistinctRuns * SlotSize <= MostBytesInMemory
                ? new MemoryStream(new byte[Design.DistinctRuns * SlotSize])
                : OpenScratch(folder);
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
    private int SlotSize => _layout.Size + sizeof(int);

    public bool Has(RunPlace place) => Done[(int)Design.SlotOf(place)];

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

    /// <summary>Null if the run or its trajectory was never stored, or is damaged.</summary>
    public Trajectory? TrajectoryOf(RunPlace place) =>
        RecordAt(Design.SlotOf(place), out var journal) is { TrajectoryOffset: { } offset } record
            ? TrajectorySection.Read(journal, offset, Scenario, ConditionAt(place), record.Result.Onset)
            : null;

    /// <summary>Only for a study with a series.</summary>
    public Sampling SeriesSamplingOf(int cell) => Scenario.SeriesSampling(Shape.Of(Grid.ConditionOf(cell, 0).Model))!;

    /// <summary>Whether the run was computed with the scenario's series.</summary>
    public bool HasSeries(RunPlace place) => Scenario.Series is not null && _complete[(int)Design.SlotOf(place)];

    /// <summary>Null if it was not, or if the series is damaged. With a group, it is that of its members.</summary>
    public RunSeries? SeriesOf(RunPlace place, int? group = null) =>
        HasSeries(place) && RecordAt(Design.SlotOf(place), out var journal) is { Series: { } stored } record
            ? SeriesSection.Read(
                journal,
                stored.Offset,
                SeriesSamplingOf(place.Cell),
                ConditionAt(place),
                record.Result.Onset,
                group
            )
            : null;

    public void Dispose() => _sorted.Dispose();

    /// <summary>
    /// Beside the journals, since the system's temporary folder may be memory. Unlinked at once, so a crash leaves
    /// nothing.
    /// </summary>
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
                if (record.SlotIn(Design) is not { } slot || record.Result.Topics.Count > _topics)
                {
                    continue;
                }

                if (Done[(int)slot] && !Supersedes(record, slot))
                {
                    continue;
                }

                Done[(int)slot] = true;
                _complete[(int)slot] = record.IsCompleteIn(Design, slot);
                if (record.Result.ValueOf(LeverCosts.Planted) > 0)
                {
                    record.Result.CountPlantedAmong(Design[(int)(slot / Scenario.Replicates)].Model.Agents);
                }

                _layout.Write(record, bytes, 0);
                BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(_layout.Size), index);
                _sorted.Position = slot * SlotSize;
                Disk.Write(_sorted, bytes);
            }
        }
    }

    /// <summary>A run that was computed again, for a series or for newer measures, is no duplicate.</summary>
    private bool Supersedes(RunRecord record, long slot)
    {
        var earlier = RecordAt(slot, out _);
        var isAlike =
            earlier?.Series?.Interval == record.Series?.Interval
            && earlier?.Result.HasEveryMeasure == record.Result.HasEveryMeasure;
        Duplicates += isAlike ? 1 : 0;
        var isComplete = record.IsCompleteIn(Design, slot);
        return isComplete == _complete[(int)slot] ? CountValues(record) > CountValues(earlier) : isComplete;
    }

    private static int CountValues(RunRecord? record) =>
        MeasureTable.OfRun.Count(measure => record?.Result.ValueOf(measure) is not null);

    private Condition ConditionAt(RunPlace place) => Grid.ConditionOf(place.Cell, place.Arm);

    private RunRecord? RecordAt(long slot, out string journal)
    {
        var bytes = new byte[SlotSize];
        ReadSlots(slot, bytes);
        var record = _layout.Read(bytes, 0);
        journal = record is null ? "" : _journals[BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(_layout.Size))];
        return record;
    }

    private RunRecord ReadBack(byte[] bytes, int offset) =>
        _layout.Read(bytes, offset)
        ?? throw new IOException(
            $"{Folder.Path}: a scratch file lost what was written to it; is the disk or a quota full?"
        );

    private void ReadSlots(long slot, byte[] bytes)
    {
        _sorted.Position = slot * SlotSize;
        _sorted.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
    }
}
