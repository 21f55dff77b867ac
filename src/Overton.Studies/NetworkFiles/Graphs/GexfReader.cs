namespace Overton.Studies.NetworkFiles;

/// <summary>Reads GEXF, as Gephi and NetworkX write it.</summary>
internal sealed class GexfReader(XmlInput xml, DeclaredGraph graph, EdgeCollector edges)
{
    private static readonly string[] NameAttributes = ["label"];
    private static readonly string[] EdgeNumbers = ["weight", "cardinal"];

    private readonly Dictionary<string, string> _nodeAttributes = [];
    private readonly Dictionary<string, string> _edgeAttributes = [];
    private readonly HashSet<string> _parents = [];

    public static DeclaredPeople Read(NetworkInput input, EdgeCollector edges)
    {
        var graph = new DeclaredGraph(input.Options, edges);
        XmlInput.Read(input, edges, "gexf", xml => new GexfReader(xml, graph, edges).ReadRoot());
        return graph.Finish(isDirectedByDefault: false);
    }

    private void ReadRoot()
    {
        var root = xml.Inside;
        if (xml.NextDescendant(root, "graph"))
        {
            ReadGraph();
            if (xml.NextDescendant(root, "graph"))
            {
                throw edges.Refusal(xml.Line, "the file has several graphs; save the one to use alone");
            }
        }
    }

    private void ReadGraph()
    {
        graph.IsDirected = ReadDirection("defaultedgetype") ?? ReadDirectionOfVersion1();
        if (xml["mode"] == "dynamic")
        {
            edges.Note("the graph changes over time, and the edges of all times are read as one network");
        }

        var inside = xml.Inside;
        while (xml.NextChild(inside))
        {
            ReadMember();
        }

        foreach (var parent in _parents.Select(graph.Find).OfType<DeclaredNode>())
        {
            parent.IsGroup = true;
        }
    }

    private void ReadMember()
    {
        switch (xml.Name)
        {
            case "attributes":
                ReadAttributes();
                break;
            case "node":
                ReadNode();
                break;
            case "edge":
                ReadEdge();
                break;
            case "nodes" or "edges":
                graph.IsDirected = ReadDirection("defaultedgetype") ?? graph.IsDirected;
                var list = xml.Inside;
                while (xml.NextChild(list))
                {
                    ReadMember();
                }

                break;
        }
    }

    private void ReadAttributes()
    {
        var isForEdges = xml["class"] == "edge";
        var titles = isForEdges ? _edgeAttributes : _nodeAttributes;
        var list = xml.Inside;
        while (xml.NextChild(list))
        {
            var id = xml["id"] ?? "";
            titles[id] = xml["title"] ?? id;
            if (!xml.NextDescendant(xml.Inside, "default"))
            {
                continue;
            }

            if (isForEdges)
            {
                graph.Weights.SetDefault(titles[id], xml.ReadText());
            }
            else
            {
                graph.NodeDefaults[titles[id]] = xml.ReadText();
            }
        }
    }

    private void ReadNode()
    {
        var node = new DeclaredNode(xml.Line, NameAttributes) { Id = xml["id"] };
        node.Set("label", xml["label"] ?? "");
        if (xml["pid"] is { } parent)
        {
            _parents.Add(parent);
        }

        var inside = xml.Inside;
        while (xml.NextChild(inside))
        {
            if (xml.Name != "attvalues")
            {
                node.IsGroup |= xml.Name == "nodes" && xml.Inside is not null;
                ReadMember();
                continue;
            }

            var values = xml.Inside;
            while (xml.NextChild(values))
            {
                node.Set(TitleIn(_nodeAttributes), xml["value"] ?? "");
            }
        }

        graph.AddNode(node);
    }

    private void ReadEdge()
    {
        var line = xml.Line;
        var source = xml["source"];
        var target = xml["target"];
        var isDirected = ReadDirection("type");
        var kind = xml["kind"] is { Length: > 0 } named ? named : null;
        foreach (var attribute in EdgeNumbers)
        {
            if (xml[attribute] is { } number)
            {
                graph.Weights.Set(attribute, number, line);
            }
        }

        var inside = xml.Inside;
        while (xml.NextDescendant(inside, "attvalue"))
        {
            graph.Weights.Set(TitleIn(_edgeAttributes), xml["value"] ?? "", line);
        }

        graph.AddEdge(source, target, isDirected, line, kind);
    }

    private string TitleIn(Dictionary<string, string> titles)
    {
        // GEXF 1.0 says "id" where later versions say "for".
        var id = xml["for"] ?? xml["id"] ?? "";
        return titles.GetValueOrDefault(id, id);
    }

    /// <summary>Some writers give the number of edges under the same name.</summary>
    private bool? ReadDirectionOfVersion1() => int.TryParse(xml["edges"], out _) ? null : ReadDirection("edges");

    /// <summary>GEXF 1.0 calls an undirected edge simple and a mutual one double, and shortens all three.</summary>
    private bool? ReadDirection(string attribute) =>
        xml[attribute]?.ToLowerInvariant() switch
        {
            null => null,
            "directed" or "dir" => true,
            "undirected" or "mutual" or "simple" or "sim" or "double" or "dou" => false,
            _ => throw edges.Refusal(xml.Line, $"{attribute}: allowed: directed, undirected or mutual"),
        };
}
