using System.Diagnostics;

namespace Overton.Studies.Files;

/// <summary>
/// A lock on a file. The system drops the lock of a process that dies, so the file itself means nothing.
/// </summary>
internal sealed class FileLock : IDisposable
{
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    private readonly FileStream _file;

    private FileLock(FileStream file, bool isEnforced)
    {
        _file = file;
        IsEnforced = isEnforced;
    }

    /// <summary>Raised with <see cref="MissingWarning"/> whenever a file system turns out to have no locks.</summary>
    public static event Action<string>? Missing;

    public static string MissingWarning =>
        "this file system has no locks (flock), so Overton cannot see other processes in this folder. "
        + "Different shards may run at once; give any other commands one at a time";

    /// <summary>False where the file system has no locks, and this one keeps nobody out.</summary>
    public bool IsEnforced { get; }

    /// <summary>Null if a living process keeps the lock for longer than we care to wait.</summary>
    public static FileLock? TryTake(string path, TimeSpan patience, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var taken = TryTake(path, exclusive: true);
            if (taken is not null || clock.Elapsed >= patience)
            {
                return taken;
            }

            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(Random.Shared.Next(20, 80));
        }
    }

    public static FileLock Take(string path, CancellationToken cancellation) =>
        TryTake(path, TimeSpan.MaxValue, cancellation)!;

    /// <summary>Needs only leave to read, so that anyone can ask.</summary>
    public static bool IsHeld(string path)
    {
        try
        {
            using var taken = TryTake(path, exclusive: false);
            return taken is null;
        }
        catch (IOException)
        {
            return false;
        }
    }

    public void Dispose() => _file.Dispose();

    private static FileLock? TryTake(string path, bool exclusive)
    {
        FileStream file;
        try
        {
            file = exclusive
                ? new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : File.OpenRead(path);
        }
        catch (IOException held) when (held.HResult == Posix.WouldBlock || held.HResult == WindowsSharingViolation)
        {
            return null;
        }

        // .NET has asked for the same lock, but ignores every refusal except "would block".
        var error = Posix.IsPresent ? Posix.TryLock(file.SafeFileHandle, exclusive) : 0;
        if (error == Posix.WouldBlock)
        {
            file.Dispose();
            return null;
        }

        if (error != 0)
        {
            Missing?.Invoke(MissingWarning);
        }

        return new FileLock(file, isEnforced: error == 0);
    }
}
