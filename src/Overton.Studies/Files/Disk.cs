using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Overton.Studies.Files;

/// <summary>
/// Writes files so that a crash, a full disk or a quota never leaves half of one under its proper name, and reads
/// them whoever else has them open.
/// </summary>
internal static partial class Disk
{
    /// <summary>Windows refuses <see cref="File.OpenRead"/> on a file that Excel has open.</summary>
    public static FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public static byte[] ReadBytes(string path)
    {
        using var file = OpenRead(path);
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    public static string ReadText(string path)
    {
        using var reader = new StreamReader(OpenRead(path));
        return reader.ReadToEnd();
    }

    public static void Replace(string path, string text) =>
        Replace(path, file => file.Write(Encoding.UTF8.GetBytes(text)));

    public static void Replace(string path, Action<Stream> write)
    {
        var draft = WriteDraft(path, write);
        try
        {
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && HeldFiles.IsHeld(path))
        {
            throw new IOException(HeldFiles.AskToClose(path), error);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Writes a whole file beside the path, and gives its name. A failure leaves nothing.</summary>
    public static string WriteDraft(string path, Action<Stream> write)
    {
        var draft = DraftName(path);
        Directory.CreateDirectory(Path.GetDirectoryName(draft)!);
        try
        {
            using var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
            write(file);
            Close(file, path);
            return draft;
        }
        catch (Exception error)
        {
            File.Delete(draft);
            if (IsFileSizeLimit(error))
            {
                throw TooLarge(path);
            }

            throw;
        }
    }

    public static void Write(Stream file, ReadOnlySpan<byte> bytes)
    {
        try
        {
            file.Write(bytes);
        }
        catch (Exception error) when (IsFileSizeLimit(error))
        {
            throw TooLarge(((FileStream)file).Name);
        }
    }

    /// <summary>Returns once all that was written is on the disk. On NFS, this is where a quota shows.</summary>
    public static void Sync(FileStream file, string shownAs)
    {
        file.Flush();
        var error = Posix.IsPresent ? Posix.Sync(file.SafeFileHandle) : 0;
        if (error != 0)
        {
            throw new IOException($"{shownAs}: it could not be stored: {Marshal.GetPInvokeErrorMessage(error)}");
        }

        // Elsewhere .NET has a stronger call than fsync.
        if (!OperatingSystem.IsLinux())
        {
            file.Flush(flushToDisk: true);
        }
    }

    /// <summary>.NET does not report a failed close, so the length that it left is checked.</summary>
    public static void Close(FileStream file, string shownAs)
    {
        var written = file.Position;
        using (file)
        {
            Sync(file, shownAs);
        }

        if (new FileInfo(file.Name).Length < written)
        {
            throw new IOException($"{shownAs}: only a part of it was stored; is the disk or a quota full?");
        }
    }

    /// <summary>
    /// Removes what killed processes left. The caller holds the lock that every writer of this file takes.
    /// </summary>
    public static void RemoveDrafts(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
        {
            return;
        }

        var drafts = Directory.GetFiles(folder, Path.GetFileName(path) + ".*.unfinished");
        foreach (var draft in drafts.Where(name => DraftEnding().IsMatch(name)))
        {
            File.Delete(draft);
        }
    }

    public static string DraftName(string path) => $"{Path.GetFullPath(path)}.{RandomName(8)}.unfinished";

    public static string RandomName(int length) => Random.Shared.GetHexString(length, lowercase: true);

    /// <summary>.NET reports EFBIG, which a file-size quota gives, as a bad argument of this name.</summary>
    private static bool IsFileSizeLimit(Exception error) =>
        error is ArgumentOutOfRangeException { ParamName: "value" }
        && error.Message.Contains("file", StringComparison.OrdinalIgnoreCase);

    private static IOException TooLarge(string path) =>
        new($"{path}: the file has reached the largest size allowed here");

    [GeneratedRegex(@"\.[0-9a-f]{8}\.unfinished\z")]
    private static partial Regex DraftEnding();
}
