namespace Overton.Reports.Drawing;

/// <summary>When the interventions of some runs started, were in force and were lifted. Times are in years.</summary>
/// <param name="InForce">When any was in force, and for what share of the runs' time.</param>
/// <param name="Starts">The times at which one started in any run.</param>
/// <param name="Liftings">The times at which one was lifted in any run.</param>
/// <param name="Summary">In how many runs that happened, in words.</param>
internal sealed record Timing(
    IReadOnlyList<ForceRow.Span> InForce,
    IReadOnlyList<double> Starts,
    IReadOnlyList<double> Liftings,
    string Summary
)
{
    public static Timing None { get; } = new([], [], [], "");

    /// <summary>A row for each intervention, if the arm has several.</summary>
    public IReadOnlyList<ForceRow> Each { get; init; } = [];

    /// <summary>Whether it starts again so often that marks would hide the shading, and so are left out.</summary>
    public bool IsCrowded { get; init; }

    /// <summary>Whether the shading leaves out runs whose periods were not stored.</summary>
    public bool HasUnknownPeriods { get; init; }
}
