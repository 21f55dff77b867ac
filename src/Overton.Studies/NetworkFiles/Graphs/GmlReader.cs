using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Reads GML, as NetworkX, igraph, Gephi, yEd and Mark Newman's collection have it.</summary>
internal sealed partial class GmlReader(GmlPairs pairs, DeclaredGraph graph, EdgeCollector edges)
{
    private static readonly string[] NameAttributes = ["label", "name"];

    public static bool Recognises(NetworkInput input) =>
        Opening().IsMatch(input.Head)
        || (input.InnerName.EndsWith(".gml", StringComparison.Ordinal) && NodeOrEdge().IsMatch(input.Head));

    public static DeclaredPeople Read(NetworkInput input, EdgeCollector edges)
    {
        using var text = input.OpenText();
        var graph = new DeclaredGraph(input.Options, edges, valueIsWeight: true);
        new GmlReader(new GmlPairs(text, edges), graph, edges).ReadFile();
        return graph.Finish(isDirectedByDefault: false);
    }

    /// <summary>Comments and pairs such as Creator "…", then a graph's list and its first key.</summary>
    [GeneratedRegex("""\A(?>\s+|#[^\r\n]*|\w+\s+(?:"[^"]*"|[\d.]+))*graph\s*\[\s*(?:#|\]|\w+\s+\S|\w+\[)""")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\b(?:node|edge)\s*\[\s")]
    private static partial Regex NodeOrEdge();

    private void ReadFile()
    {
        var hasGraph = false;
        while (pairs.Next())
        {
            if (pairs is not { Key: "graph", Value: null })
            {
                RefuseStrayMember();
                pairs.SkipValue();
                continue;
            }

            if (hasGraph)
            {
                throw edges.Refusal(pairs.Line, "the file has several graphs; save the one to use alone");
            }

            hasGraph = true;
            ReadGraph();
        }
    }

    private void ReadGraph()
    {
        while (pairs.Next())
        {
            switch (pairs.Key, pairs.Value)
            {
                case ("directed", _):
                    graph.IsDirected = ReadDirection();
                    break;
                case ("node", null):
                    ReadNode();
                    break;
                case ("edge", null):
                    ReadEdge();
                    break;
                default:
                    pairs.SkipValue();
                    break;
            }
        }
    }

    private void ReadNode()
    {
        var node = new DeclaredNode(pairs.Line, NameAttributes);
        while (pairs.Next())
        {
            switch (pairs.Key, pairs.Value)
            {
                case (_, null):
                    RefuseStrayMember();
                    pairs.SkipValue();
                    break;
                case ("id", var id):
                    node.Id = Once(node.Id, id);
                    break;
                case ("isGroup", var flag):
                    node.IsGroup = flag == "1";
                    break;
                case var (attribute, value):
                    node.Set(attribute, value);
                    break;
            }
        }

        graph.AddNode(node);
    }

    private void ReadEdge()
    {
        var line = pairs.Line;
        string? source = null;
        string? target = null;
        bool? isDirected = null;
        while (pairs.Next())
        {
            switch (pairs.Key, pairs.Value)
            {
                case (_, null):
                    RefuseStrayMember();
                    pairs.SkipValue();
                    break;
                case ("source", var id):
                    source = Once(source, id);
                    break;
                case ("target", var id):
                    target = Once(target, id);
                    break;
                case ("directed", _):
                    isDirected = ReadDirection();
                    break;
                case var (attribute, value):
                    graph.Weights.Set(attribute, value, line);
                    break;
            }
        }

        graph.AddEdge(source, target, isDirected, line);
    }

    private bool ReadDirection() =>
        Flag.Parse(pairs.Value ?? "") ?? throw edges.Refusal(pairs.Line, "directed: allowed: 0 or 1");

    private string Once(string? earlier, string value) =>
        earlier is null ? value : throw edges.Refusal(pairs.Line, $"{pairs.Key} is given twice; keep one");

    /// <summary>A misplaced bracket would otherwise hide nodes and edges.</summary>
    private void RefuseStrayMember()
    {
        if (pairs is { Key: "node" or "edge" or "graph", Value: null })
        {
            throw edges.Refusal(pairs.Line, $"this {pairs.Key} is not directly in the graph; check the brackets");
        }
    }
}
