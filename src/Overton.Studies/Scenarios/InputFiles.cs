using System.Diagnostics.CodeAnalysis;
using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>
/// Finds the files that a scenario names. A results folder has its own copies, and the graphs read from them.
/// </summary>
/// <param name="Folder">What the scenario's paths are relative to.</param>
internal sealed record InputFiles(string Folder)
{
    /// <summary>The folder is of format 1, which kept no graphs, so its copies are read as they were then.</summary>
    public bool IsFormat1 { get; init; }

    /// <summary>Networks that have been read already, and are not read again.</summary>
    public IReadOnlyList<FileNetwork> Known { get; init; } = [];

    /// <summary>A name from --set is relative to where it was typed.</summary>
    public string PathOf(Scalar written) =>
        written.Place.Source == Overrides.Source ? written.Text : Path.Combine(Folder, written.Text);

    /// <summary>The folder's own copy if it has one of this digest, and otherwise the file that is named.</summary>
    public byte[] ReadBytes(Scalar written, string? sha256, int mostMegabytes)
    {
        var path = Locate(written, sha256);
        var bytes = TextFile.ReadBytes(path, mostMegabytes);
        if (sha256 is not null && sha256 != FileNetwork.Sha256Of(bytes))
        {
            throw new InputException($"{path} does not have the sha256 given here");
        }

        return bytes;
    }

    public FileNetwork LoadNetwork(Scalar written, string? sha256, NetworkOptions options)
    {
        var name = Path.GetFileName(written.Text);
        var path = Locate(written, sha256);
        if (IsDigest(sha256) && FindEarlierReading(FileNetwork.ReadingIdOf(sha256, options)) is { } earlier)
        {
            return new FileNetwork(name, sha256, options, path, earlier);
        }

        var bytes = ReadBytes(written, sha256, FileNetwork.MaxMegabytes);
        return IsFormat1 && sha256 is not null
            ? new FileNetwork(name, sha256, options, path, Format1Network.Read(bytes, options))
            : FileNetwork.Read(bytes, path, name, options);
    }

    private static bool IsDigest([NotNullWhen(true)] string? text) =>
        text is not null && text.All(char.IsAsciiHexDigit);

    private string Locate(Scalar written, string? sha256)
    {
        var copy = IsDigest(sha256) ? FileNetwork.CopyPath(Folder, sha256) : null;
        return File.Exists(copy) ? copy : PathOf(written);
    }

    private NetworkContents? FindEarlierReading(string readingId)
    {
        var known = Known.FirstOrDefault(network => network.ReadingId == readingId);
        var stored = FileNetwork.GraphPath(Folder, readingId);
        return known?.Contents ?? (File.Exists(stored) && !IsFormat1 ? StoredGraph.Load(stored) : null);
    }
}
