namespace Overton.Studies.Scenarios;

/// <summary>A named list of interventions, or a policy. The baseline has neither.</summary>
internal sealed record Arm(
    string Name,
    IReadOnlyList<Intervention> Interventions,
    Policy? Policy = null,
    string PolicyVersion = ""
)
{
    public const string Baseline = "baseline";

    /// <summary>
    /// Stands for a policy's code in a scenario read back from a manifest, which can be reported but not run.
    /// </summary>
    public static Func<Population, Platform> MissingCode { get; } =
        _ => throw new InvalidOperationException("The policy's code is not loaded.");

    public bool HasLever => Interventions.Any(intervention => intervention.Rule.IsLever);
}
