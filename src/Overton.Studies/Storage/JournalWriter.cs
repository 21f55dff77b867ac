using System.Diagnostics;
using System.Security.Cryptography;

namespace Overton.Studies;

/// <summary>Appends finished runs to a new journal. Its random name lets folders be copied together without a clash.</summary>
internal sealed class JournalWriter(string folder, Shard shard, Manifest manifest, int topics) : IDisposable
{
    /// <summary>Writes survive a killed process at once; this bounds what a power cut can take.</summary>
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(2);

    private readonly string _path = Path.Combine(folder, $"{shard.FileName}-{RandomNumberGenerator.GetHexString(12, lowercase: true)}{Journal.Extension}");
    private readonly Lock _lock = new();
    private readonly Stopwatch _sinceSync = Stopwatch.StartNew();
    private FileStream? _runs, _trajectories;
    private bool _torn;

    public void Append(IReadOnlyList<(RunRecord Record, Trajectory? Trajectory)> runs)
    {
        var size = RunRecord.SizeFor(topics);
        var bytes = new byte[runs.Count * size];
        lock (_lock)
        {
            // After a write that failed half-way, later records would be out of step.
            if (_torn)
            {
                throw new IOException($"{_path}: an earlier write failed; is the disk full?");
            }

            _torn = true;
            foreach (var (index, (record, trajectory)) in runs.Index())
            {
                (record with { TrajectoryOffset = trajectory is null ? null : Append(trajectory) }).Write(bytes, index * size, size);
            }

            if (_runs is null)
            {
                Disk.Write(_runs = Create(_path), Journal.Header(manifest, topics));
            }

            Disk.Write(_runs, bytes);
            if (_sinceSync.Elapsed > SyncInterval)
            {
                Sync();
            }

            _torn = false;
        }
    }

    public void Sync()
    {
        _trajectories?.Flush(flushToDisk: true);
        _runs?.Flush(flushToDisk: true);
        _sinceSync.Restart();
    }

    public void Dispose()
    {
        _trajectories?.Dispose();
        _runs?.Dispose();
    }

    private static FileStream Create(string path) => new(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    private long Append(Trajectory trajectory)
    {
        _trajectories ??= Create(Journal.TrajectoryPath(_path));
        var offset = _trajectories.Position;
        Disk.Write(_trajectories, Journal.Encode(trajectory));
        return offset;
    }
}
