using System.Globalization;
using System.Xml;
using Overton.Studies.Files;

namespace Overton.Studies.NetworkFiles;

/// <summary>
/// Reads a file as it was read for a folder of format 1, which kept the file but not its graph. That reading has
/// mistakes, and must keep them: the stored runs were made with it. The file was accepted then, so nothing is checked.
/// </summary>
internal sealed class Format1Network(NetworkOptions options)
{
    private readonly OrderedDictionary<string, int> _people = [];
    private readonly List<GivenEdge> _edges = [];
    private int _selfLoops;

    public bool IsUndirectedByFile { get; set; }

    public static NetworkContents Read(byte[] bytes, NetworkOptions options)
    {
        var network = new Format1Network(options);
        var encoding = TextEncoding.Detect(bytes);
        using var text = encoding.Open(bytes);
        if (StartsAsXml(encoding, bytes))
        {
            network.ReadGraphMl(text);
        }
        else
        {
            new Format1EdgeList(network, options).Read(text);
        }

        return network.Finish();
    }

    public static double ParseWeight(string text) =>
        double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public void Add(string from, string to, double weight, bool? undirected)
    {
        var first = AddPerson(from);
        var second = AddPerson(to);
        var bothWays = options.Direction is { } given
            ? given == Direction.Undirected
            : undirected ?? IsUndirectedByFile;
        _selfLoops += first == second ? 1 : 0;
        if (first != second && weight > 0)
        {
            _edges.Add(new GivenEdge(first, second, weight, bothWays));
        }
    }

    private static bool StartsAsXml(TextEncoding encoding, byte[] bytes)
    {
        using var text = encoding.Open(bytes);
        var start = new char[200];
        var head = start.AsSpan(0, text.ReadBlock(start)).TrimStart();
        return head.StartsWith("<?xml") || head.StartsWith("<graphml") || head.StartsWith("<!");
    }

    private static double? WeightInside(XmlReader parent, Func<XmlReader, bool> holdsIt)
    {
        using var inside = parent.ReadSubtree();
        while (inside.Read())
        {
            if (inside.NodeType == XmlNodeType.Element && holdsIt(inside))
            {
                return ParseWeight(inside.ReadElementContentAsString().Trim());
            }
        }

        return null;
    }

    private int AddPerson(string id)
    {
        _people.TryAdd(id, _people.Count);
        return _people[id];
    }

    private bool DeclaresWeights(XmlReader key) =>
        options.Weighted != false
        && key["for"] is "edge" or "all" or null
        && "weight".Equals(key["attr.name"] ?? key["id"], StringComparison.OrdinalIgnoreCase);

    private void ReadGraphMl(TextReader text)
    {
        using var xml = XmlReader.Create(
            text,
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
        );
        HashSet<string?> weightKeys = [];
        var defaultWeight = 1.0;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "key" when DeclaresWeights(xml):
                    weightKeys.Add(xml["id"]);
                    defaultWeight = WeightInside(xml, child => child.LocalName == "default") ?? defaultWeight;
                    break;
                case "graph":
                    IsUndirectedByFile = xml["edgedefault"] == "undirected";
                    break;
                case "node":
                    AddPerson(xml["id"]!);
                    break;
                case "edge":
                    var source = xml["source"]!;
                    var target = xml["target"]!;
                    bool? undirected = xml["directed"] is { } directed ? directed is "false" or "0" : null;
                    var weight = WeightInside(xml, child =>
                        child.LocalName == "data" && weightKeys.Contains(child["key"])
                    );
                    Add(source, target, weight ?? defaultWeight, undirected);
                    break;
            }
        }
    }

    private NetworkContents Finish()
    {
        var numbers = MergedEdges.NumberPeople([.. _people.Keys]);
        var ids = _people.Keys.OrderBy(id => numbers[_people[id]]).ToList();
        var merged = MergedEdges.Of(_edges, numbers, reversed: options.Direction == Direction.Follows);
        var isWeighted = options.Weighted == true || _edges.Exists(edge => edge.Weight != 1);
        var notes = $"As release 1 read it for this folder, {(isWeighted ? "with" : "without")} weights.";
        return new NetworkContents(
            ids,
            merged.Edges,
            isWeighted ? merged.Weights : null,
            new Reading(_selfLoops, merged.Duplicates, notes)
        );
    }
}
