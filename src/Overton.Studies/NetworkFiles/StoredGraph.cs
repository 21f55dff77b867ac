using System.Runtime.InteropServices;
using Overton.Studies.Files;

namespace Overton.Studies.NetworkFiles;

/// <summary>
/// A network as it was read, kept with a study so that no later reader changes it. docs/formats.md has the layout.
/// </summary>
internal static class StoredGraph
{
    private const int MaxMegabytes = 1024;

    private static ReadOnlySpan<byte> Magic => "OVGRAPH1"u8;

    public static byte[] Encode(NetworkContents network)
    {
        var contents = network.AsRead;
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Magic);
        writer.Write(contents.Ids.Count);
        writer.Write(contents.Edges.Length);
        writer.Write(contents.Weights is not null);
        writer.Write(MemoryMarshal.AsBytes(contents.Edges.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(contents.Weights.AsSpan()));
        foreach (var id in contents.Ids)
        {
            writer.Write(id);
        }

        writer.Write(contents.Reading.SelfLoops);
        writer.Write(contents.Reading.Duplicates);
        writer.Write(contents.Reading.Notes);
        writer.Write(new byte[Checksum.Size]);
        var bytes = stream.ToArray();
        Checksum.Seal(bytes);
        return bytes;
    }

    public static NetworkContents Load(string path)
    {
        var bytes = TextFile.ReadBytes(path, MaxMegabytes);
        if (!bytes.AsSpan().StartsWith(Magic) || !Checksum.Holds(bytes))
        {
            throw InputException.In(
                path,
                "this stored network is damaged; copy it again, or delete it to have its file read afresh"
            );
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, Magic.Length, bytes.Length - Magic.Length));
        var ids = new string[reader.ReadInt32()];
        var edges = new uint[reader.ReadInt32()];
        var weights = reader.ReadBoolean() ? new double[edges.Length] : null;
        reader.ReadExactly(MemoryMarshal.AsBytes(edges.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(weights.AsSpan()));
        for (var person = 0; person < ids.Length; person++)
        {
            ids[person] = reader.ReadString();
        }

        return new NetworkContents(
            ids,
            edges,
            weights,
            new Reading(reader.ReadInt32(), reader.ReadInt32(), reader.ReadString())
        );
    }
}
