namespace Overton.Tests;

/// <summary>How many synthetic studies a test of coverage makes. The manual's figures come from more.</summary>
internal static class Trials
{
    public static int Or(int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable("OVERTON_TRIALS"), out var asked) ? asked : usual;
}
