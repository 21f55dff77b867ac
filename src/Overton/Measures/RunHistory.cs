namespace Overton.Measures;

/// <summary>
/// What happened in a run, for the measures of a whole run. Times are in posts, and null means never.
/// </summary>
internal sealed record RunHistory
{
    public long? Onset { get; init; }

    public long? IntervenedAt { get; init; }

    public long? LiftedAt { get; init; }

    /// <summary>1 or 0; null if nothing was lifted.</summary>
    public int? RunawayWhenLifted { get; init; }

    public long? TimeToRelapse { get; init; }
}
