using System.Globalization;
using System.Security.Cryptography;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Files;

namespace Overton.Studies.NetworkFiles;

/// <summary>What a line "A B" means.</summary>
internal enum Direction
{
    /// <summary>A's posts reach B.</summary>
    Reaches,

    /// <summary>A follows B, so B's posts reach A.</summary>
    Follows,

    Undirected,
}

/// <summary>How to read a network file. What is null is taken from the file.</summary>
internal sealed record NetworkOptions(Direction? Direction = null, bool? Weighted = null, bool? Header = null);

/// <summary>A network read from a file, and what was found there. People are numbered in the order of their sorted ids.</summary>
internal sealed record NetworkContents(
    FollowerGraph Graph,
    IReadOnlyList<string> Ids,
    int SelfLoops,
    int Duplicates,
    string Reading
)
{
    public int Isolated =>
        Enumerable
            .Range(0, Graph.People)
            .Count(person => Graph.FollowersOf(person).IsEmpty && Graph.FollowedBy(person).IsEmpty);

    public string Summary =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Graph.People:N0} people, {Graph.Edges:N0} directed edges; {SelfLoops:N0} self-loops dropped, {Duplicates:N0} duplicates merged, {Isolated:N0} isolated people. {Reading}"
        );
}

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

    public override FollowerGraph Graph => Contents.Graph;

    public static FileNetwork Load(string path, string name, NetworkOptions options) =>
        Read(TextFile.ReadBytes(path, MaxMegabytes), path, name, options);

    public static FileNetwork Read(byte[] bytes, string path, string name, NetworkOptions options)
    {
        var edges = new EdgeCollector(name, options);
        using var text = TextFile.Open(bytes);
        if (bytes is [0x1f, 0x8b, ..] or [0x50, 0x4b, 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..])
        {
            throw new InputException($"{name}: this is a compressed file or a workbook; unpack it, or save it as CSV");
        }

        if (GraphMlReader.Recognises(bytes))
        {
            GraphMlReader.Read(text, edges);
        }
        else
        {
            new EdgeListReader(edges, options).Read(text);
        }

        return new FileNetwork(name, Sha256Of(bytes), options, path, edges.Finish());
    }

    /// <summary>Keeps a copy with the results, so that they can be reported and repeated without the original.</summary>
    public void CopyInto(string resultsFolder)
    {
        var copy = System.IO.Path.Combine(resultsFolder, InputsFolder, Sha256);
        if (!File.Exists(copy))
        {
            var bytes = TextFile.ReadBytes(Path, MaxMegabytes);
            Disk.Replace(copy, file =>
                file.Write(
                    Sha256Of(bytes) == Sha256
                        ? bytes
                        : throw new InputException($"{Name}: the file changed while it was being read; try again")
                )
            );
        }
    }

    private protected override string Describe() =>
        (Label ?? Name)
        + (Options.Direction is { } direction ? $" {Words.Of(direction)}" : "")
        + (
            Options.Weighted is { } weighted
                ? weighted
                    ? " weighted"
                    : " unweighted"
                : ""
        );

    private static string Sha256Of(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
