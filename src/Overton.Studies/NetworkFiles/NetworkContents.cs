using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Overton.Networks;

namespace Overton.Studies.NetworkFiles;

/// <summary>A network as it was read from a file.</summary>
/// <param name="ids">Each person's name in the file, in the order of their numbers.</param>
/// <param name="edges">From <see cref="FollowerGraph.Edge"/>; sorted and distinct.</param>
/// <param name="weights">One for each edge, or null.</param>
/// <param name="reading">What was dropped and merged, and how the file was read.</param>
internal sealed class NetworkContents(IReadOnlyList<string> ids, uint[] edges, double[]? weights, Reading reading)
{
    public IReadOnlyList<string> Ids => ids;

    public uint[] Edges => edges;

    public double[]? Weights => weights;

    public Reading Reading => reading;

    /// <summary>A doubt that is too grave for the notes alone. It is not stored.</summary>
    public string? Warning { get; init; }

    public FollowerGraph Graph { get; } = new(ids.Count, edges, weights);

    /// <summary>What the file itself gave, before anyone joined from a file of people.</summary>
    public NetworkContents AsRead
    {
        get => field ?? this;
        private init;
    }

    /// <summary>Equal for readings that give the same runs. Those who joined are no part of a reading.</summary>
    public string GraphId => field ??= AsRead.DigestOfGraph();

    public int Isolated =>
        Enumerable
            .Range(0, Graph.People)
            .Count(person => Graph.FollowersOf(person).IsEmpty && Graph.FollowedBy(person).IsEmpty);

    public string Summary =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Graph.People:N0} people, {Graph.Edges:N0} directed edges; {reading.SelfLoops:N0} self-loops dropped, "
                + $"{reading.Duplicates:N0} duplicates merged, {Isolated:N0} isolated people. {reading.Notes}"
        );

    /// <summary>With more people, who have no edges. They come last, so everyone else keeps their number.</summary>
    public NetworkContents JoinedBy(IEnumerable<string> newcomers) =>
        new([.. ids, .. newcomers], edges, weights, reading) { AsRead = AsRead };

    private string DigestOfGraph()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<int>([ids.Count, edges.Length]));
        hash.AppendData(MemoryMarshal.AsBytes(edges.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(weights.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset())[..16];
    }
}

/// <summary>What a reader did with a file. The notes are whole sentences.</summary>
internal sealed record Reading(int SelfLoops, int Duplicates, string Notes);
