using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Reads the node-link JSON of NetworkX and D3.</summary>
internal sealed partial class NodeLinkReader(DeclaredGraph graph, EdgeCollector edges)
{
    private static readonly string[] NameAttributes = ["name", "label", "id"];

    private readonly List<DeclaredNode> _nodes = [];
    private bool _hasLinks;
    private bool _endsAreNumbers = true;

    public static bool Recognises(NetworkInput input) =>
        Opening().IsMatch(input.Head)
        || (input.InnerName.EndsWith(".json", StringComparison.Ordinal) && input.Head is ['{' or '[', ..]);

    public static DeclaredPeople Read(NetworkInput input, EdgeCollector edges)
    {
        using var text = input.OpenText();
        var utf8 = text.CurrentEncoding is UTF8Encoding ? input.Bytes : Encoding.UTF8.GetBytes(text.ReadToEnd());
        var start = utf8.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        var json = new JsonInput(utf8.AsSpan(start), edges);
        var graph = new DeclaredGraph(input.Options, edges, valueIsWeight: true);
        try
        {
            new NodeLinkReader(graph, edges).ReadFile(ref json);
        }
        catch (JsonException error)
        {
            var line = (int)(error.LineNumber ?? 0) + 1;
            throw edges.Refusal(line, $"not valid JSON: {Problems.Show(error.Message.Split(" LineNumber")[0])}");
        }

        return graph.Finish(isDirectedByDefault: false);
    }

    /// <summary>An object or a table, perhaps below comments or the fence of a pasted block.</summary>
    [GeneratedRegex("""\A(?>(?://|```)[^\r\n]*\s*|/\*[\s\S]*?\*/\s*)*(?:[\[\s]*\{\s*"[^"]*"\s*:|\[\s*\[\s*["\d\[])""")]
    private static partial Regex Opening();

    private void ReadFile(ref JsonInput json)
    {
        if (!json.Next() || json.Token != JsonTokenType.StartObject)
        {
            throw NotNodeLink(0);
        }

        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "directed":
                    graph.IsDirected = ReadDirection(ref json);
                    break;
                case "nodes":
                    ReadNodes(ref json);
                    break;
                case "links" or "edges":
                    ReadLinks(ref json);
                    break;
                default:
                    json.ReadScalar();
                    break;
            }
        }

        if (!_hasLinks || json.Next())
        {
            throw NotNodeLink(0);
        }

        DeclareNodes();
    }

    private void ReadNodes(ref JsonInput json)
    {
        Expect(ref json, JsonTokenType.StartArray);
        while (json.NextItem())
        {
            if (_nodes.Count == Limits.MaxAgents)
            {
                throw edges.TooManyPeople(json.Line);
            }

            var node = new DeclaredNode(json.Line, NameAttributes);
            _nodes.Add(node);
            if (json.Token == JsonTokenType.StartObject)
            {
                ReadNode(ref json, node);
            }
            else
            {
                node.Id = json.ReadId();
            }
        }
    }

    private static void ReadNode(ref JsonInput json, DeclaredNode node)
    {
        while (json.NextKey() is { } key)
        {
            if (key == "id")
            {
                node.Id = json.ReadId();
            }
            else if (key is "attributes" or "data" && json.Token == JsonTokenType.StartObject)
            {
                while (json.NextKey() is { } inner)
                {
                    node.Keep(inner, json.ReadScalar() ?? "");
                }
            }
            else if (json.ReadScalar() is { } value)
            {
                node.Set(key, value);
            }
        }
    }

    private void ReadLinks(ref JsonInput json)
    {
        if (_hasLinks)
        {
            throw edges.Refusal(json.Line, "the file has two lists of links or edges; keep one");
        }

        _hasLinks = true;
        Expect(ref json, JsonTokenType.StartArray);
        while (json.NextItem())
        {
            Expect(ref json, JsonTokenType.StartObject);
            ReadLink(ref json);
        }
    }

    private void ReadLink(ref JsonInput json)
    {
        var line = json.Line;
        string? source = null;
        string? target = null;
        bool? isDirected = null;
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "source":
                    source = ReadEnd(ref json);
                    break;
                case "target":
                    target = ReadEnd(ref json);
                    break;
                case "directed":
                    isDirected = ReadDirection(ref json);
                    break;
                case "attributes" or "data" when json.Token == JsonTokenType.StartObject:
                    while (json.NextKey() is { } inner)
                    {
                        ReadAttribute(ref json, inner, line);
                    }

                    break;
                default:
                    ReadAttribute(ref json, key, line);
                    break;
            }
        }

        graph.AddEdge(source ?? throw NotNodeLink(line), target, isDirected, line);
    }

    private void ReadAttribute(ref JsonInput json, string key, int line)
    {
        if (json.ReadScalar() is { } value)
        {
            graph.Weights.Set(key, value, line);
        }
    }

    /// <summary>Once D3 has laid a graph out, a link's ends are whole nodes.</summary>
    private string? ReadEnd(ref JsonInput json)
    {
        _endsAreNumbers &= json.Token == JsonTokenType.Number;
        if (json.Token != JsonTokenType.StartObject)
        {
            return json.ReadId();
        }

        var node = new DeclaredNode(json.Line, NameAttributes);
        ReadNode(ref json, node);
        return node.Id ?? node.Name;
    }

    /// <summary>Numbers are places in the list of nodes only if none of them is a node's id.</summary>
    private void DeclareNodes()
    {
        var ids = _nodes.Select(node => node.Id).ToHashSet();
        var areIndexes =
            _endsAreNumbers
            && graph.Ends.All(end => !ids.Contains(end) && NumberedPeople.ParseCount(end) < _nodes.Count);
        edges.Note(areIndexes ? "links give places in the list of nodes, from 0" : "links give the nodes' ids");
        foreach (var (index, node) in _nodes.Index())
        {
            if (areIndexes)
            {
                node.OwnId = node.Id;
                node.Set("id", node.Id ?? "");
                node.Id = index.ToString(CultureInfo.InvariantCulture);
            }

            node.Id ??= node.Name;
            if (node.Id is { } id && graph.Find(id) is not null)
            {
                throw edges.Refusal(node.Line, $"two nodes are called {Problems.Show(id)}; give each its own id");
            }

            graph.AddNode(node);
        }
    }

    private bool ReadDirection(ref JsonInput json) =>
        Flag.Parse(json.ReadScalar() ?? "") ?? throw edges.Refusal(json.Line, "directed: allowed: true or false");

    private void Expect(ref JsonInput json, JsonTokenType token)
    {
        if (json.Token != token)
        {
            throw NotNodeLink(json.Line);
        }
    }

    private InputException NotNodeLink(int line) =>
        edges.Refusal(
            line,
            "this is JSON, but not node-link JSON; allowed: one object with a list of nodes, and a list of links "
                + "or edges that each have a source and a target. Save it so, or as a CSV edge list"
        );
}
