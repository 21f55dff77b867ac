using Overton.Model;
using Overton.Studies.Statistics;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The key that puts replicates in blocks, and how many blocks a study needs.</summary>
internal static class SharedThreadsKey
{
    public const string Name = "shared_threads";

    private const int LeastBlocks = BlockSums.LeastBlocks;

    public static int Read(ValueReader values, Node? node)
    {
        if (node is null)
        {
            return 1;
        }

        if (node is Scalar scalar && ValueReader.TryNumber(scalar.Text, out var number) && IsAllowed(number))
        {
            return (int)number;
        }

        var shown = Problems.Show(TomlWriter.Inline(node));
        values.Refuse(node, Name, $"{shown} is out of range; allowed: {BlockSizes.Allowed}");
        return 1;

        static bool IsAllowed(decimal number) => BlockSizes.All.Any(size => size == number);
    }

    public static int LeastReplicates(int sharedThreads) => sharedThreads == 1 ? 1 : LeastBlocks * sharedThreads;

    /// <summary>The values that leave enough blocks, in rising order.</summary>
    public static IEnumerable<int> AllowedFor(int replicates) =>
        BlockSizes.All.Where(size => replicates >= LeastReplicates(size));

    /// <summary>Null if the replicates make enough blocks.</summary>
    public static string? TooFewBlocks(int replicates, int sharedThreads)
    {
        var needed = LeastReplicates(sharedThreads);
        return replicates >= needed
            ? null
            : $"{replicates} is too few for {Name} = {sharedThreads}: intervals need {LeastBlocks} full blocks, "
                + $"which is {needed} replicates. Raise it, or set {Name} = {AllowedFor(replicates).Last()}";
    }
}
