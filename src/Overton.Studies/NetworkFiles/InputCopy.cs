using System.Security.Cryptography;
using Overton.Studies.Files;

namespace Overton.Studies.NetworkFiles;

/// <summary>A file of which a results folder keeps a copy in inputs/, named by its digest.</summary>
/// <param name="Name">The original's name.</param>
/// <param name="Sha256">Its digest.</param>
/// <param name="ReadOriginal">Gives its bytes; null if they are no longer to be had.</param>
internal sealed record InputCopy(string Name, string Sha256, Func<byte[]?> ReadOriginal)
{
    /// <summary>The first of these files that has the digest; null if none does.</summary>
    public static byte[]? ReadUnchanged(IEnumerable<string> paths, string sha256, int mostMegabytes) =>
        paths.FirstOrDefault(path => Holds(path, sha256)) is { } found
            ? TextFile.ReadBytes(found, mostMegabytes)
            : null;

    public static string DescribeLoss(string resultsFolder, string name, string sha256)
    {
        var copy = FileNetwork.CopyPath(resultsFolder, sha256);
        return $"the folder's copy of {name} is {(File.Exists(copy) ? "damaged" : "missing")}. To restore it, "
            + $"run the scenario into this folder again with the unchanged {name}, or copy that file to {copy}";
    }

    /// <summary>Writes the copy if it is missing or damaged. False if that is needed, and cannot be done.</summary>
    public bool TryKeepIn(string resultsFolder)
    {
        var copy = FileNetwork.CopyPath(resultsFolder, Sha256);
        if (Holds(copy, Sha256))
        {
            return true;
        }

        if (ReadOriginal() is not { } bytes)
        {
            return false;
        }

        Disk.Replace(copy, file => file.Write(bytes));
        return true;
    }

    public static bool Holds(string path, string sha256)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = Disk.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file)) == sha256;
    }
}
