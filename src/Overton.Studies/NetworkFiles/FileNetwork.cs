using System.Security.Cryptography;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Files;

namespace Overton.Studies.NetworkFiles;

/// <summary>A network is known by its file's name and digest, not its path, so that a study can move.</summary>
internal sealed record FileNetwork(
    string Name,
    string Sha256,
    NetworkOptions Options,
    string Path,
    NetworkContents Contents
) : FixedNetwork
{
    public const int MaxMegabytes = 512;
    public const string InputsFolder = "inputs";

    /// <summary>The path as the scenario gave it.</summary>
    public string WrittenAs { get; init; } = Name;

    /// <summary>What tables call it, if not by its name. It has no bearing on the runs.</summary>
    public string? Label { get; init; }

    /// <summary>Its graph is one that a study kept, so it can do without the file.</summary>
    public bool IsEarlierReading { get; init; }

    /// <summary>A study keeps only the file's name, so the current folder is the one other place to look.</summary>
    public InputCopy Copy => new(Name, Sha256, () => InputCopy.ReadUnchanged([Path, Name], Sha256, MaxMegabytes));

    /// <summary>Names one way of reading one file, and so the graph that a folder keeps for it.</summary>
    public string ReadingId => ReadingIdOf(Sha256, Options);

    public override FollowerGraph Graph => Contents.Graph;

    public static FileNetwork Load(string path, string name, NetworkOptions options) =>
        Read(TextFile.ReadBytes(path, MaxMegabytes), path, name, options);

    public static FileNetwork Read(byte[] bytes, string path, string name, NetworkOptions options) =>
        new(name, Sha256Of(bytes), options, path, NetworkFormats.Read(bytes, name, options));

    public static string Sha256Of(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Only the options that were given count, so that a new option alters no stored id.</summary>
    public static string ReadingIdOf(string sha256, NetworkOptions options) =>
        Digest.HexOfLines([
            sha256,
            .. NetworkOptionsText
                .ToTable(options)
                .Entries.Select(entry => $"{entry.Key}={Syntax.TomlWriter.Inline(entry.Value)}"),
        ]);

    public static string CopyPath(string resultsFolder, string sha256) =>
        System.IO.Path.Combine(resultsFolder, InputsFolder, sha256);

    public static string GraphPath(string resultsFolder, string readingId) =>
        System.IO.Path.Combine(resultsFolder, InputsFolder, readingId + ".graph");

    public static bool IsIntactGraph(string path) =>
        new FileInfo(path) is { Exists: true, Length: > Checksum.Size } && Checksum.Holds(Disk.ReadBytes(path));

    /// <summary>
    /// Keeps the file and its graph with the results, so that they can be repeated without the original.
    /// </summary>
    public void CopyInto(string resultsFolder)
    {
        if (!Copy.TryKeepIn(resultsFolder) && !IsEarlierReading)
        {
            throw InputException.In(Name, "the file changed while it was being read; try again");
        }

        var graph = GraphPath(resultsFolder, ReadingId);
        if (!IsIntactGraph(graph))
        {
            Disk.Replace(graph, file => file.Write(StoredGraph.Encode(Contents)));
        }
    }

    private protected override string Describe()
    {
        var weighted = Options.Weighted switch
        {
            true => "weighted",
            false => "unweighted",
            null => null,
        };
        var direction = Options.Direction is { } given ? Words.Of(given) : null;
        var sheet = Options.Sheet is null ? null : $"sheet={Options.Sheet}";
        var columns = Options.FromColumn is null ? null : $"from={Options.FromColumn} to={Options.ToColumn}";
        var weight = Options.Weight is null ? null : $"weight={Options.Weight}";
        string?[] parts = [Label ?? Name, direction, weighted, sheet, columns, weight];
        return string.Join(' ', parts.OfType<string>());
    }
}
