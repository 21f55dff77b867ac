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

    /// <summary>The share of the time with any intervention in force.</summary>
    public double InForce { get; init; }

    /// <summary>The share of repliers who were not shown the post.</summary>
    public double Hidden { get; init; }

    /// <summary>The share of turns lost to suspension.</summary>
    public double Silenced { get; init; }

    /// <summary>The share of people's memories of others that are blanks at the end.</summary>
    public double HiddenAtEnd { get; init; }

    /// <summary>The share of people who are suspended at the end.</summary>
    public double SilencedAtEnd { get; init; }

    /// <summary>The greatest share of people that were planted voices at any one time.</summary>
    public double Planted { get; init; }

    /// <summary>How many periods in force began, over all interventions.</summary>
    public int Starts { get; init; }

    /// <summary>1 if anything was in force for the last post, or else 0.</summary>
    public int InForceAtEnd { get; init; }

    /// <summary>The elites' strength times their reach, averaged over the whole run.</summary>
    public double ElitePull { get; init; }
}
