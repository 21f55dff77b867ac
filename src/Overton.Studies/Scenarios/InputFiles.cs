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

    /// <summary>The folder holds a study, and the scenario is that of its manifest.</summary>
    public bool IsOfStudy { get; init; }

    /// <summary>Stand in for copies that the study has lost.</summary>
    public IReadOnlyList<InputCopy> Originals { get; init; } = [];

    /// <summary>Networks that have been read already, and are not read again.</summary>
    public IReadOnlyList<FileNetwork> Known { get; init; } = [];

    public static List<InputCopy> Of(Scenario scenario)
    {
        List<InputCopy> copies = [.. scenario.NetworkFiles.Select(network => network.Copy)];
        copies.AddRange(scenario.PeopleFiles.Select(people => people.Copy));
        return [.. copies.DistinctBy(copy => copy.Sha256)];
    }

    /// <summary>A name from --set is relative to where it was typed.</summary>
    public string PathOf(Scalar written) =>
        written.Place.Source == Overrides.Source ? written.Text : Path.Combine(Folder, written.Text);

    /// <summary>The folder's own copy if it has one of this digest, and otherwise the file that is named.</summary>
    public byte[] ReadBytes(Scalar written, string? sha256, int mostMegabytes)
    {
        if (IsDigest(sha256) && FindUnchanged(written, sha256, mostMegabytes) is { } unchanged)
        {
            return unchanged;
        }

        if (IsOfStudy && IsDigest(sha256) && written.Place.Source != Overrides.Source)
        {
            throw new InputException(InputCopy.DescribeLoss(Folder, written.Text, sha256));
        }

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
            return new FileNetwork(name, sha256, options, path, earlier) { IsEarlierReading = true };
        }

        var bytes = ReadBytes(written, sha256, FileNetwork.MaxMegabytes);
        return IsFormat1 && sha256 is not null
            ? new FileNetwork(name, sha256, options, path, Format1Network.Read(bytes, options))
            : FileNetwork.Read(bytes, path, name, options);
    }

    private static bool IsDigest([NotNullWhen(true)] string? text) =>
        text is not null && text.All(char.IsAsciiHexDigit);

    private byte[]? FindUnchanged(Scalar written, string sha256, int mostMegabytes)
    {
        List<string> places = [FileNetwork.CopyPath(Folder, sha256), PathOf(written)];
        if (IsOfStudy)
        {
            places.Add(Path.GetFileName(written.Text));
        }

        return InputCopy.ReadUnchanged(places, sha256, mostMegabytes)
            ?? Originals.FirstOrDefault(original => original.Sha256 == sha256)?.ReadOriginal();
    }

    private string Locate(Scalar written, string? sha256)
    {
        var copy = IsDigest(sha256) ? FileNetwork.CopyPath(Folder, sha256) : null;
        return copy is not null && InputCopy.Holds(copy, sha256!) ? copy : PathOf(written);
    }

    private NetworkContents? FindEarlierReading(string readingId)
    {
        var known = Known.FirstOrDefault(network => network.ReadingId == readingId);
        var stored = FileNetwork.GraphPath(Folder, readingId);

        // A damaged graph is read afresh from its file, and the manifest's digest shows whether it is the same.
        return known?.Contents ?? (!IsFormat1 && FileNetwork.IsIntactGraph(stored) ? StoredGraph.Load(stored) : null);
    }
}
