using System.Xml;
using Overton.Studies.Files;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Reads GraphML's nodes, edges, directions and the edge attribute named "weight".</summary>
internal static class GraphMlReader
{
    public static bool Recognises(byte[] bytes)
    {
        using var text = TextFile.Open(bytes);
        var start = new char[200];
        var head = start.AsSpan(0, text.ReadBlock(start)).TrimStart();
        return head.StartsWith("<?xml") || head.StartsWith("<graphml") || head.StartsWith("<!");
    }

    public static void Read(TextReader text, EdgeCollector edges)
    {
        // No document type is processed, so a file cannot pull in another or expand without bound.
        using var xml = XmlReader.Create(
            text,
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
        );
        var (weightKeys, defaultWeight) = (new HashSet<string?>(), 1.0);
        try
        {
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "graphml")
            {
                edges.Refuse(0, "", "this is XML but not GraphML; export it as GraphML or CSV");
                return;
            }

            while (xml.Read())
            {
                var line = ((IXmlLineInfo)xml).LineNumber;
                switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
                {
                    case "key"
                        when edges.WantsWeights
                            && xml["for"] is "edge" or "all" or null
                            && "weight".Equals(xml["attr.name"] ?? xml["id"], StringComparison.OrdinalIgnoreCase):
                        weightKeys.Add(xml["id"]);
                        defaultWeight = ChildText(xml, child => child.LocalName == "default") is { } given
                            ? edges.ReadWeight(given, line) ?? 1
                            : defaultWeight;
                        break;
                    case "graph":
                        edges.FileDirection =
                            xml["edgedefault"] == "undirected" ? Direction.Undirected : Direction.Reaches;
                        break;
                    case "node" when xml["id"] is { } id:
                        edges.AddPerson(id, line);
                        break;
                    case "edge"
                        when (xml["source"], xml["target"], xml["directed"]) is ({ } source, { } target, var directed):
                        var weight = ChildText(xml, child =>
                            child.LocalName == "data" && weightKeys.Contains(child["key"])
                        );
                        edges.Add(
                            source,
                            target,
                            weight is null ? defaultWeight : edges.ReadWeight(weight, line) ?? 1,
                            directed is null ? null : directed is "false" or "0",
                            line
                        );
                        break;
                    case "node" or "edge" or "hyperedge":
                        edges.Refuse(
                            line,
                            xml.LocalName,
                            "allowed: a node with an id, or an edge with a source and a target"
                        );
                        break;
                }
            }
        }
        catch (XmlException error)
        {
            edges.Refuse(error.LineNumber, "", $"not valid XML: {Problems.Show(error.Message)}");
        }
    }

    private static string? ChildText(XmlReader parent, Func<XmlReader, bool> wanted)
    {
        using var inside = parent.ReadSubtree();
        while (inside.Read())
        {
            if (inside.NodeType == XmlNodeType.Element && wanted(inside))
            {
                return inside.ReadElementContentAsString().Trim();
            }
        }

        return null;
    }
}
