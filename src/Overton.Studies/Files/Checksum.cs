using System.Buffers.Binary;
using System.Numerics;

namespace Overton.Studies.Files;

/// <summary>CRC-32C in the last four bytes of a stored section.</summary>
internal static class Checksum
{
    public const int Size = sizeof(uint);

    public static void Seal(Span<byte> section) =>
        BinaryPrimitives.WriteUInt32LittleEndian(section[^Size..], Of(section[..^Size]));

    public static bool Holds(ReadOnlySpan<byte> section) =>
        BinaryPrimitives.ReadUInt32LittleEndian(section[^Size..]) == Of(section[..^Size]);

    private static uint Of(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var rest in bytes)
        {
            crc = BitOperations.Crc32C(crc, rest);
        }

        return ~crc;
    }
}
