using System.Buffers.Binary;
using System.Numerics;

namespace Overton.Studies.Files;

/// <summary>CRC-32C in the last four bytes of a stored block.</summary>
internal static class Checksum
{
    public const int Size = sizeof(uint);

    public static void Seal(Span<byte> block) =>
        BinaryPrimitives.WriteUInt32LittleEndian(block[^Size..], Of(block[..^Size]));

    public static bool Holds(ReadOnlySpan<byte> block) =>
        BinaryPrimitives.ReadUInt32LittleEndian(block[^Size..]) == Of(block[..^Size]);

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
