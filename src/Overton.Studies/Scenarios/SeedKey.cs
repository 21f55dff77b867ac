using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads a seed, which unlike other numbers must keep all of its 63 bits.</summary>
internal static class SeedKey
{
    public const long Default = 1;

    public static long Read(Node? node, string key, ValueReader values)
    {
        if (node is null)
        {
            return Default;
        }

        if (node is Scalar scalar && ValueReader.TryNumber(scalar.Text, out var seed) && IsSeed(seed))
        {
            return (long)seed;
        }

        var shown = Problems.Show(TomlWriter.Inline(node));
        values.Refuse(node, key, $"{shown} is out of range; allowed: a whole number from 0 to {long.MaxValue}");
        return Default;

        static bool IsSeed(decimal number) => decimal.IsInteger(number) && number is >= 0 and <= long.MaxValue;
    }
}
