using System.IO.Compression;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>
/// Takes a network file out of .gz and .zip. Sizes are counted before anything is kept, since headers can lie.
/// </summary>
internal static class Archives
{
    /// <summary>Enough for a .gz inside a .zip.</summary>
    private const int MaxDepth = 2;

    private const long MaxBytes = (long)FileNetwork.MaxMegabytes << 20;
    private const int MostNamed = 5;

    public static NetworkInput Unpack(NetworkInput packed)
    {
        try
        {
            var input = packed;
            for (var depth = 0; IsArchive(input); depth++)
            {
                input = input.Bytes is [0x1f, ..] ? FromGzip(input) : FromZip(input);
                if (depth == MaxDepth && !input.IsWorkbook)
                {
                    throw Refusal(packed, $"archives lie more than {MaxDepth} deep in each other; unpack it");
                }
            }

            RefuseOtherArchives(input);
            return input;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw Refusal(packed, "the archive is damaged, cut short or encrypted; fetch it again, or unpack it");
        }
    }

    private static bool IsArchive(NetworkInput input) =>
        !input.IsWorkbook && input.Bytes is [0x1f, 0x8b, ..] or [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    private static void RefuseOtherArchives(NetworkInput input)
    {
        var bytes = input.Bytes.AsSpan();
        var kind = bytes switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => "a bzip2 archive",
            [0xfd, (byte)'7', (byte)'z', ..] => "an xz archive",
            [(byte)'7', (byte)'z', 0xbc, 0xaf, ..] => "a 7z archive",
            [0x28, 0xb5, 0x2f, 0xfd, ..] => "a zstd archive",
            _ when bytes.Length > 263
                    && (bytes[257..].StartsWith("ustar\0"u8) || bytes[257..].StartsWith("ustar  \0"u8)) =>
                "a tar archive",
            _ => null,
        };
        if (kind is not null)
        {
            throw Refusal(input, $"this is {kind}, which is not read; unpack it, and name the network's file");
        }
    }

    private static NetworkInput FromGzip(NetworkInput input)
    {
        var bytes = Inflate(input, () => new GZipStream(new MemoryStream(input.Bytes), CompressionMode.Decompress));

        // .NET takes a cut stream for a whole one. A gzip file ends with the length of its last part, and most have
        // one.
        var lastLength =
            input.Bytes.Length < 18 ? uint.MaxValue : BitConverter.ToUInt32(input.Bytes, input.Bytes.Length - 4);
        if (lastLength > bytes.Length || !EndsWithChecksumOf(input.Bytes, bytes.AsSpan(bytes.Length - (int)lastLength)))
        {
            throw new InvalidDataException();
        }

        var name = input.InnerName.EndsWith(".gz", StringComparison.Ordinal) ? input.InnerName[..^3] : input.InnerName;
        return new NetworkInput(input.Name, bytes, input.Options) { InnerName = name };
    }

    private static bool EndsWithChecksumOf(byte[] gzip, ReadOnlySpan<byte> lastPart) =>
        BitConverter.ToUInt32(gzip, gzip.Length - 8) == System.IO.Hashing.Crc32.HashToUInt32(lastPart);

    private static NetworkInput FromZip(NetworkInput input)
    {
        using var zip = new ZipArchive(new MemoryStream(input.Bytes));
        if (zip.Entries.Any(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            var total = 0L;
            foreach (var part in zip.Entries)
            {
                var isText = part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
                total += Measure(input, part.Open, MaxBytes - total, isText);
            }

            return new NetworkInput(input.Name, input.Bytes, input.Options)
            {
                InnerName = input.InnerName,
                IsWorkbook = true,
            };
        }

        if (zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null)
        {
            throw Refusal(input, "this is an OpenDocument file, which is not read; save it as .xlsx or CSV");
        }

        var entry = OnlyFileIn(zip, input);
        var bytes = Inflate(input, entry.Open);
        if (entry.IsEncrypted || System.IO.Hashing.Crc32.HashToUInt32(bytes) != entry.Crc32)
        {
            throw new InvalidDataException();
        }

        return new NetworkInput(input.Name, bytes, input.Options) { InnerName = entry.Name.ToLowerInvariant() };
    }

    /// <summary>Public collections put a note beside the network, and macOS adds files of its own.</summary>
    private static ZipArchiveEntry OnlyFileIn(ZipArchive zip, NetworkInput input)
    {
        var files = zip.Entries.Where(entry => entry.Name.Length > 0 && !IsCompanion(entry)).ToList();
        var notText = files.FindAll(entry => !entry.Name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase));
        if (files.Count == 2 && notText is [var graph] && IsGraphWithItsNote(graph, files))
        {
            return graph;
        }

        if (files.Count != 1)
        {
            var names = string.Join(", ", files.Take(MostNamed).Select(entry => Problems.Show(entry.FullName)));
            var held = files.Count == 0 ? "no network" : $"{files.Count} files ({names})";
            throw Refusal(input, $"the archive holds {held}; unpack it, and name the network's file");
        }

        return files[0];
    }

    private static bool IsGraphWithItsNote(ZipArchiveEntry graph, List<ZipArchiveEntry> files) =>
        Path.GetExtension(graph.Name).ToLowerInvariant() is ".gml" or ".graphml" or ".gexf" or ".net" or ".mtx"
        && files.DistinctBy(entry => Path.GetFileNameWithoutExtension(entry.Name)).Count() == 1;

    private static bool IsCompanion(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)
        || entry.Name.StartsWith('.')
        || Path.GetFileNameWithoutExtension(entry.Name).ToLowerInvariant() is "readme" or "license" or "licence";

    private static byte[] Inflate(NetworkInput input, Func<Stream> open)
    {
        var bytes = new byte[Measure(input, open, MaxBytes)];
        using var stream = open();
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static long Measure(NetworkInput input, Func<Stream> open, long most, bool isText = true)
    {
        using var stream = open();
        var buffer = new byte[1 << 16];
        var length = 0L;
        LineLimits? limits = null;
        while (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is var count and > 0)
        {
            if (isText)
            {
                limits ??= LineLimits.For(input.Name, buffer.AsSpan(0, count));
                limits.Check(buffer.AsSpan(0, count));
            }

            length += count;
            if (length > most)
            {
                throw Refusal(input, $"it is too large once unpacked; allowed: up to {FileNetwork.MaxMegabytes} MB");
            }
        }

        return length;
    }

    private static InputException Refusal(NetworkInput input, string reason) => InputException.In(input.Name, reason);
}
