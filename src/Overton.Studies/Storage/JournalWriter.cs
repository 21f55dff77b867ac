using System.Diagnostics;
using Overton.Studies.Files;
using Overton.Studies.Layout;

namespace Overton.Studies.Storage;

/// <summary>
/// Appends finished runs to a new journal. Its random name lets folders be copied together without a clash.
/// </summary>
internal sealed class JournalWriter(ResultsFolder folder, Shard shard) : IDisposable
{
    /// <summary>Writes survive a killed process at once; this bounds what a power cut can take.</summary>
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(2);

    private readonly string _path = folder.JournalPathOf($"{shard.FileName}-{Disk.RandomName(12)}{Journal.Extension}");
    private readonly JournalHeader _header = JournalHeader.For(folder.Manifest, folder.Design.Grid.MostTopics);
    private readonly RecordLayout _layout = RecordLayout.Latest(folder.Design.Grid.MostTopics, folder.Design.Scenario);
    private readonly Lock _lock = new();
    private readonly Stopwatch _sinceSync = Stopwatch.StartNew();
    private FileStream? _runs;
    private FileStream? _trajectories;
    private bool _torn;

    /// <summary>Trajectories and series come first, so that no stored record points past their end.</summary>
    private IEnumerable<FileStream> OpenFiles => new[] { _trajectories, _runs }.OfType<FileStream>();

    public void Append(IReadOnlyList<FinishedRun> runs)
    {
        var size = _layout.Size;
        var bytes = new byte[runs.Count * size];
        lock (_lock)
        {
            // After a write that failed half-way, later records would be out of step.
            if (_torn)
            {
                throw new IOException($"{_path}: an earlier write failed; is the disk full?");
            }

            _torn = true;
            foreach (var (index, run) in runs.Index())
            {
                var placed = run.Record with
                {
                    TrajectoryOffset = run.Trajectory is null ? null : AppendTrajectory(run.Trajectory),
                    Series = run.Series is null ? null : AppendSeries(run.Series),
                };
                _layout.Write(placed, bytes, index * size);
            }

            if (_runs is null)
            {
                _runs = Create(_path);
                Disk.Write(_runs, _header.Encode());
            }

            Disk.Write(_runs, bytes);
            if (_sinceSync.Elapsed > SyncInterval)
            {
                Sync();
            }

            _torn = false;
        }
    }

    /// <summary>
    /// Syncs however the work ended. A failure here outranks Ctrl-C, since finished runs were not stored.
    /// </summary>
    public void Dispose()
    {
        try
        {
            Close(_trajectories);
        }
        finally
        {
            Close(_runs);
        }
    }

    private static FileStream Create(string path) =>
        new(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    private void Close(FileStream? file)
    {
        try
        {
            if (file is not null)
            {
                Disk.Close(file, file.Name);
            }
        }
        catch (IOException) when (_torn)
        {
            // The write that failed has already said why.
        }
    }

    private void Sync()
    {
        foreach (var file in OpenFiles)
        {
            Disk.Sync(file, file.Name);
        }

        _sinceSync.Restart();
    }

    private long AppendTrajectory(Trajectory trajectory) =>
        AppendBeside([.. TrajectorySection.Encode(trajectory), .. PeriodsSection.Encode(trajectory.Periods)]);

    private StoredSeries AppendSeries(RunSeries series)
    {
        var offset = AppendBeside(SeriesSection.Encode(series));
        AppendBeside(PeriodsSection.Encode(series.Periods!));
        return new StoredSeries(offset, (double)series.Sampling.Interval);
    }

    private long AppendBeside(byte[] section)
    {
        _trajectories ??= Create(SectionFile.PathBeside(_path));
        var offset = _trajectories.Position;
        Disk.Write(_trajectories, section);
        return offset;
    }
}
