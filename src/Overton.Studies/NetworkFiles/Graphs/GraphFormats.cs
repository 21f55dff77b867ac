namespace Overton.Studies.NetworkFiles;

/// <summary>The formats that declare themselves, in the order in which they are tried.</summary>
internal static class GraphFormats
{
    public static IReadOnlyList<INetworkFormat> All { get; } =
    [
        new GraphFormat("graphml", input => XmlInput.HasRoot(input, "graphml"), GraphMlReader.Read),
        new GraphFormat("gexf", input => XmlInput.HasRoot(input, "gexf"), GexfReader.Read),
        new GraphFormat("gml", GmlReader.Recognises, GmlReader.Read),
        new GraphFormat("pajek", PajekReader.Recognises, PajekReader.Read),
        new GraphFormat("matrix_market", MatrixMarketReader.Recognises, ReadMatrixMarket),
        new GraphFormat("json", NodeLinkReader.Recognises, NodeLinkReader.Read),
        new UnreadFormats(),
    ];

    /// <summary>Null unless the file is in a format that declares nodes. It is chosen as for a network.</summary>
    public static DeclaredPeople? ReadPeople(NetworkInput input)
    {
        var format = input.Options.Format is { } chosen
            ? All.FirstOrDefault(each => each.Name == chosen)
            : All.FirstOrDefault(each => each.Recognises(input));
        return (format as GraphFormat)?.ReadPeople(input);
    }

    private static DeclaredPeople? ReadMatrixMarket(NetworkInput input, EdgeCollector edges)
    {
        MatrixMarketReader.Read(input, edges);
        return null;
    }

    private sealed class GraphFormat(
        string name,
        Func<NetworkInput, bool> recognises,
        Func<NetworkInput, EdgeCollector, DeclaredPeople?> read
    ) : INetworkFormat
    {
        public string Name => name;

        public bool Recognises(NetworkInput input) => !input.IsWorkbook && recognises(input);

        public DeclaredPeople? ReadPeople(NetworkInput input) =>
            read(input, new EdgeCollector(input.Name, input.Options));

        public void Read(NetworkInput input, EdgeCollector edges)
        {
            if (input.Options.Header is not null && name != "graphml")
            {
                throw edges.Refusal(0, $"this is read as {name}, which has no header; remove that option");
            }

            edges.Note($"format {name}");
            if (input.Options.Header is not null)
            {
                // Scenarios could always give it with GraphML, and must keep working.
                edges.Note("the option header has no effect on this format");
            }

            read(input, edges);
        }
    }
}
