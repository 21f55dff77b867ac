namespace Overton.Studies.NetworkFiles;

/// <summary>Reads GraphML, with nested graphs and yEd's labels.</summary>
internal sealed class GraphMlReader(XmlInput xml, DeclaredGraph graph, EdgeCollector edges)
{
    private const string DrawnLabel = "label in yEd";

    private static readonly string[] NameAttributes = ["name", "label", DrawnLabel];

    private readonly Dictionary<string, string> _attributesByKey = [];
    private readonly HashSet<string> _drawingKeys = [];
    private readonly Dictionary<string, int> _outerGraphOfNode = [];
    private int _outerGraphs;

    public static DeclaredPeople Read(NetworkInput input, EdgeCollector edges)
    {
        var graph = new DeclaredGraph(input.Options, edges) { AllowsUndeclaredNodes = true };
        XmlInput.Read(input, edges, "graphml", xml => new GraphMlReader(xml, graph, edges).ReadRoot());
        return graph.Finish(isDirectedByDefault: true);
    }

    private void ReadRoot()
    {
        var root = xml.Inside;
        while (xml.NextChild(root))
        {
            if (xml.Name == "key")
            {
                ReadKey();
            }
            else if (xml.Name == "graph")
            {
                _outerGraphs++;
                ReadGraph(isOuterDirected: null);
            }
            else
            {
                ReadMember(isDirected: null);
            }
        }

        if (_outerGraphs > 1)
        {
            edges.Note($"the file's {_outerGraphs} graphs are read as one");
        }
    }

    private void ReadKey()
    {
        var id = xml["id"] ?? "";
        var attribute = xml["attr.name"] ?? id;
        var isForEdges = xml["for"] is "edge" or "all" or null;
        var isForNodes = xml["for"] is "node" or "all" or null;
        _attributesByKey[id] = isForEdges ? attribute : _attributesByKey.GetValueOrDefault(id, attribute);
        if (xml["yfiles.type"] == "nodegraphics")
        {
            _drawingKeys.Add(id);
        }

        var key = xml.Inside;
        while (xml.NextChild(key))
        {
            if (xml.Name != "default")
            {
                continue;
            }

            var value = xml.ReadText();
            if (isForEdges)
            {
                graph.Weights.SetDefault(attribute, value);
            }

            if (isForNodes)
            {
                graph.NodeDefaults[attribute] = value;
            }
        }
    }

    private void ReadGraph(bool? isOuterDirected)
    {
        var isDirected = xml["edgedefault"]?.Trim().ToLowerInvariant() switch
        {
            null => isOuterDirected,
            "directed" => true,
            "undirected" => false,
            _ => throw edges.Refusal(xml.Line, "edgedefault: allowed: directed or undirected"),
        };
        var inside = xml.Inside;
        while (xml.NextChild(inside))
        {
            ReadMember(isDirected);
        }
    }

    private void ReadMember(bool? isDirected)
    {
        switch (xml.Name)
        {
            case "node":
                ReadNode(isDirected);
                break;
            case "edge":
                ReadEdge(isDirected);
                break;
            case "graph":
                ReadGraph(isDirected);
                break;
            case "key":
                ReadKey();
                break;
            case "hyperedge":
                throw edges.Refusal(xml.Line, "hyperedge: this is not read; give an edge for each pair of people");
            case not ("data" or "desc"):
                // Some writers wrap their nodes and edges in elements of their own.
                var wrapper = xml.Inside;
                while (xml.NextChild(wrapper))
                {
                    ReadMember(isDirected);
                }

                break;
        }
    }

    private void ReadNode(bool? isDirected)
    {
        var node = new DeclaredNode(xml.Line, NameAttributes) { Id = xml["id"] };
        if (node.Id is { } id && !_outerGraphOfNode.TryAdd(id, _outerGraphs) && _outerGraphOfNode[id] != _outerGraphs)
        {
            throw edges.Refusal(node.Line, "the file has several graphs with the same ids; save the one to use alone");
        }

        var inside = xml.Inside;
        while (xml.NextChild(inside))
        {
            if (xml.Name == "graph")
            {
                node.IsGroup = true;
                ReadGraph(isDirected);
            }
            else if (xml.Name == "data" && xml["key"] is { } key)
            {
                ReadNodeData(node, key);
            }
        }

        graph.AddNode(node);
    }

    private void ReadNodeData(DeclaredNode node, string key)
    {
        if (!_drawingKeys.Contains(key))
        {
            node.Set(_attributesByKey.GetValueOrDefault(key, key), xml.ReadText());
            return;
        }

        var drawing = xml.Inside;
        while (xml.NextDescendant(drawing, "NodeLabel"))
        {
            node.Set(DrawnLabel, xml.ReadText());
        }
    }

    private void ReadEdge(bool? isGraphDirected)
    {
        var line = xml.Line;
        var source = xml["source"];
        var target = xml["target"];
        var isDirected = isGraphDirected;
        if (xml["directed"] is { } given)
        {
            isDirected = Flag.Parse(given) ?? throw edges.Refusal(line, "directed: allowed: true or false");
        }

        var inside = xml.Inside;
        while (xml.NextChild(inside))
        {
            if (xml.Name == "data" && xml["key"] is { } key)
            {
                graph.Weights.Set(_attributesByKey.GetValueOrDefault(key, key), xml.ReadText(), line);
            }
            else if (xml.Name == "graph")
            {
                throw edges.Refusal(xml.Line, "a graph inside an edge is not read; move it out of the edge");
            }
        }

        graph.AddEdge(source, target, isDirected, line);
    }
}
