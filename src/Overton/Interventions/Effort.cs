namespace Overton.Interventions;

/// <summary>Which way a key asks more of the platform, and so which way a threshold is sought.</summary>
internal enum Effort
{
    /// <summary>Neither way; it has no threshold.</summary>
    None,
    Larger,
    Smaller,
    Earlier,
}
