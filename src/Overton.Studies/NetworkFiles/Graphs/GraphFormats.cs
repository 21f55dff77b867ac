namespace Overton.Studies.NetworkFiles;

/// <summary>The formats that declare themselves, in the order in which they are tried.</summary>
internal static class GraphFormats
{
    public static IReadOnlyList<INetworkFormat> All { get; } = [new GraphMl()];

    private sealed class GraphMl : INetworkFormat
    {
        public string Name => "graphml";

        public bool Recognises(NetworkInput input) => GraphMlReader.Recognises(input.Bytes);

        public void Read(NetworkInput input, EdgeCollector edges) => GraphMlReader.Read(input.OpenText(), edges);
    }
}
