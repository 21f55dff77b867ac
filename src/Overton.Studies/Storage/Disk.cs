using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace Overton.Studies;

/// <summary>Writes files so that a crash or a full disk never leaves half of one under its proper name.</summary>
internal static class Disk
{
    private const string Unfinished = ".unfinished";

    public static void Replace(string path, string text) => Replace(path, file => file.Write(Encoding.UTF8.GetBytes(text)));

    public static void Replace(string path, Action<Stream> write)
    {
        var temporary = ScratchPath(path);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(temporary)!);
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (ArgumentOutOfRangeException error) when (IsFileSizeLimit(error))
        {
            throw TooLarge(path);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static void Write(Stream file, ReadOnlySpan<byte> bytes)
    {
        try
        {
            file.Write(bytes);
        }
        catch (ArgumentOutOfRangeException error) when (IsFileSizeLimit(error))
        {
            throw TooLarge(((FileStream)file).Name);
        }
    }

    /// <summary>Removes what killed processes left. The caller holds the lock that every writer of these files takes.</summary>
    public static void RemoveUnfinished(string folder, string pattern = "*")
    {
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, pattern + Unfinished) : [])
        {
            File.Delete(path);
        }
    }

    /// <summary>
    /// Locks a file for as long as the stream is open, or gives null if a living process keeps it. The system drops the lock
    /// of a process that dies, so the file itself means nothing and is left in place.
    /// </summary>
    public static FileStream? TryLock(string path, TimeSpan patience, CancellationToken cancellation)
    {
        for (var clock = Stopwatch.StartNew(); ; cancellation.ThrowIfCancellationRequested())
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (IsHeld(error))
            {
                if (clock.Elapsed >= patience)
                {
                    return null;
                }

                Thread.Sleep(RandomNumberGenerator.GetInt32(20, 80));
            }
        }
    }

    /// <summary>Needs only leave to read, so that anyone can ask.</summary>
    public static bool IsLocked(string path)
    {
        try
        {
            File.OpenRead(path).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return IsHeld(error);
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS; a sharing violation on Windows.</summary>
    private static bool IsHeld(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static string ScratchPath(string path) => $"{Path.GetFullPath(path)}.{RandomNumberGenerator.GetHexString(8, lowercase: true)}{Unfinished}";

    /// <summary>.NET reports EFBIG, which a file-size quota gives, as a bad argument of this name.</summary>
    private static bool IsFileSizeLimit(ArgumentOutOfRangeException error) => error.ParamName == "value" && error.Message.Contains("file", StringComparison.OrdinalIgnoreCase);

    private static IOException TooLarge(string path) => new($"{path}: the file has reached the largest size allowed here");
}
