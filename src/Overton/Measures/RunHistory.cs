namespace Overton.Measures;

/// <summary>
/// What happened in a run, for the rows of <see cref="MeasureTable.OfRun"/>, which say what each value means. Times are
/// in posts, and null means never.
/// </summary>
internal sealed record RunHistory
{
    public long? Onset { get; init; }

    public long? IntervenedAt { get; init; }

    public long? LiftedAt { get; init; }

    public int? RunawayWhenLifted { get; init; }

    public long? TimeToRelapse { get; init; }

    public double InForce { get; init; }

    public double? Hidden { get; init; }

    public double Silenced { get; init; }

    public double? HiddenAtEnd { get; init; }

    public double SilencedAtEnd { get; init; }

    public double Planted { get; init; }

    public int Starts { get; init; }

    public int InForceAtEnd { get; init; }

    public double ElitePull { get; init; }

    public long? TimeSinceForce { get; init; }

    public int InForceLately { get; init; }

    public double Removed { get; init; }

    public double? ExtremityRise { get; init; }
}
