using Overton.Settings;

namespace Overton.Interventions;

/// <summary>
/// One key of an intervention. The reader, sweeps, --set, threshold, the lab and the report loop over these.
/// </summary>
internal sealed class InterventionOption(
    string property,
    Domain domain,
    string label,
    string meaning,
    string? key = null
) : Setting<Intervention>(property, domain, label, meaning, key)
{
    public static InterventionOption At { get; } =
        new(nameof(Intervention.At), new TimeDomain(AllowZero: true), "Start", "start at this time")
        {
            Effort = Effort.Earlier,
            IsFromPaper = true,
        };

    public static InterventionOption AfterOnset { get; } =
        new(
            nameof(Intervention.AfterOnset),
            new TimeDomain(AllowZero: true),
            "Lag after onset",
            "start this long after onset; never, without an onset"
        )
        {
            Effort = Effort.Earlier,
            IsFromPaper = true,
        };

    public static InterventionOption Lasts { get; } =
        new(
            nameof(Intervention.Lasts),
            new TimeDomain(AllowZero: false),
            "Length",
            "lift it after this long; by default it stays"
        )
        {
            Effort = Effort.Larger,
        };

    /// <summary>The keys that every kind has, with the same meaning.</summary>
    public static IReadOnlyList<InterventionOption> Timing { get; } = [At, AfterOnset, Lasts];

    public Effort Effort { get; init; }

    /// <summary>For a key without a default, a clause that says what leaving it out means.</summary>
    public string? WhenUnset { get; init; }

    /// <summary>Whether the paper varies it. Otherwise only its default is the paper's model.</summary>
    public bool IsFromPaper { get; init; }
}
