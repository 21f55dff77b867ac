namespace Overton.Studies.NetworkFiles;

/// <summary>The nodes of a graph that are people, in the order of its file.</summary>
/// <param name="Nodes">Without mere groups of nodes.</param>
/// <param name="Defaults">The value of an attribute for the nodes that lack it.</param>
internal sealed record DeclaredPeople(IReadOnlyList<DeclaredNode> Nodes, IReadOnlyDictionary<string, string> Defaults)
{
    public DeclaredPeople(IReadOnlyList<DeclaredNode> nodes)
        : this(nodes, new Dictionary<string, string>()) { }
}
