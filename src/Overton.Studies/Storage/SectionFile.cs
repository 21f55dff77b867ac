using Microsoft.Win32.SafeHandles;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>Reads the file beside a journal, whose sections each end in a checksum.</summary>
internal sealed class SectionFile(SafeFileHandle file) : IDisposable
{
    private const int MostBytes = 1 << 28;

    public static string PathBeside(string journal) => Path.ChangeExtension(journal, ".trajectories");

    /// <summary>Null if there is none.</summary>
    public static SectionFile? Beside(string journal) =>
        File.Exists(PathBeside(journal)) ? new(File.OpenHandle(PathBeside(journal), share: FileShare.ReadWrite)) : null;

    /// <summary>The most bytes of a section here, so that a damaged header cannot claim more memory.</summary>
    public long RoomAt(long offset) => Math.Min(MostBytes, RandomAccess.GetLength(file) - offset);

    /// <summary>Unchecked, and zero past the end.</summary>
    public byte[] Peek(long offset, long size)
    {
        var bytes = new byte[size];
        RandomAccess.Read(file, bytes, offset);
        return bytes;
    }

    /// <summary>Null unless a whole, undamaged section of this size is there.</summary>
    public byte[]? Read(long offset, long size) =>
        size <= RoomAt(offset) && Peek(offset, size) is var section && Checksum.Holds(section) ? section : null;

    public void Dispose() => file.Dispose();
}
