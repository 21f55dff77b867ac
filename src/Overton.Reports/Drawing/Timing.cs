namespace Overton.Reports.Drawing;

/// <summary>When the interventions of some runs started, were in force and were lifted. Times are in years.</summary>
/// <param name="InForce">For each of some equal parts of the run, the share of runs with any in force.</param>
/// <param name="Starts">The times at which one started in any run.</param>
/// <param name="Liftings">The times at which one was lifted in any run.</param>
/// <param name="Summary">In how many runs that happened, in words.</param>
internal sealed record Timing(
    IReadOnlyList<double> InForce,
    IReadOnlyList<double> Starts,
    IReadOnlyList<double> Liftings,
    string Summary
)
{
    public static Timing None { get; } = new([], [], [], "");
}
