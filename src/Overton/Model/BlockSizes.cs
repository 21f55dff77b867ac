namespace Overton.Model;

/// <summary>How many consecutive replicates can share their threads.</summary>
internal static class BlockSizes
{
    public const string Allowed = "1, 2, 4, 8 or 16";

    public static IReadOnlyList<int> All { get; } = [1, 2, 4, 8, 16];
}
