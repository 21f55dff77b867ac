namespace Overton.Settings;

internal static class Limits
{
    /// <summary>A person's number, with one to spare for nobody, fits 16 bits.</summary>
    public const int MaxAgents = 65_000;

    public const int MaxEdges = 20_000_000;
}
