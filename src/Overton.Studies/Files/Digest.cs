using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Overton.Studies.Files;

/// <summary>Short names for longer things. Stored folders hold them, so they can never change.</summary>
internal static class Digest
{
    public static ulong OfLines(IEnumerable<string> lines)
    {
        var bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        return BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(bytes));
    }

    public static string HexOfLines(IEnumerable<string> lines) =>
        OfLines(lines).ToString("x16", CultureInfo.InvariantCulture);

    public static string OfFile(string path)
    {
        using var file = Disk.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
