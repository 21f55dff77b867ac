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
        new GraphFormat("matrix_market", MatrixMarketReader.Recognises, MatrixMarketReader.Read),
        new GraphFormat("json", NodeLinkReader.Recognises, NodeLinkReader.Read),
        new UnreadFormats(),
    ];

    private sealed class GraphFormat(
        string name,
        Func<NetworkInput, bool> recognises,
        Action<NetworkInput, EdgeCollector> read
    ) : INetworkFormat
    {
        public string Name => name;

        public bool Recognises(NetworkInput input) => !input.IsWorkbook && recognises(input);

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
