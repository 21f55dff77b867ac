namespace Overton.Studies.NetworkFiles;

/// <summary>
/// The formats that are rows of fields, in the order in which they are tried. The last takes any file.
/// </summary>
internal static class TableFormats
{
    public static IReadOnlyList<INetworkFormat> All { get; } = [new EdgeList()];

    private sealed class EdgeList : INetworkFormat
    {
        public string Name => "edge_list";

        public bool IsTable => true;

        public bool Recognises(NetworkInput input) => true;

        public void Read(NetworkInput input, EdgeCollector edges) =>
            new EdgeListReader(edges, input.Options).Read(input.OpenText());
    }
}
