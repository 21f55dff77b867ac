using Overton.Measures;
using Overton.Settings;

namespace Overton.Interventions;

/// <summary>
/// One key of an intervention. The reader, sweeps, --set, threshold, the lab and the report loop over these.
/// </summary>
internal class InterventionOption(string property, Domain domain, string label, string meaning, string? key = null)
    : Setting<Intervention>(property, domain, label, meaning, key)
{
    private const int MostRepeats = 1000;

    private static readonly NumberDomain Readings = new(-1e9, 1e9);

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

    public static InterventionOption Until { get; } =
        new(
            nameof(Intervention.Until),
            new TimeDomain(AllowZero: false),
            "Latest end",
            "lift it at this time at the latest, and never start it afterwards"
        )
        {
            Effort = Effort.Larger,
            IsOfStrategy = true,
        };

    public static InterventionOption Repeats { get; } =
        new(
            nameof(Intervention.Repeats),
            new NumberDomain(1, MostRepeats, Whole: true),
            "Periods",
            "how many periods follow each other without a break"
        )
        {
            Effort = Effort.Larger,
            IsOfStrategy = true,
        };

    public static InterventionOption Watch { get; } =
        new(
            nameof(Intervention.Watch),
            new ChoiceDomain([.. MeasureTable.OfTopic.Select(measure => measure.Name)]),
            "Watched measure",
            "start and lift it on this measure, on the topic where it is highest"
        )
        {
            IsOfStrategy = true,
        };

    public static InterventionOption StartAbove { get; } =
        new(nameof(Intervention.StartAbove), Readings, "Starts above", "start it when the measure is above this")
        {
            Effort = Effort.Smaller,
            IsOfStrategy = true,
        };

    public static InterventionOption LiftBelow { get; } =
        new(nameof(Intervention.LiftBelow), Readings, "Lifted below", "lift it when the measure is below this")
        {
            Effort = Effort.Smaller,
            IsOfStrategy = true,
        };

    public static InterventionOption PositionTo { get; } =
        new(nameof(Intervention.PositionTo), Platform.Positions, "Last position", "where the position moves to")
        {
            IsOfStrategy = true,
        };

    /// <summary>The ways to start, of which an intervention has one.</summary>
    public static IReadOnlyList<InterventionOption> Starts { get; } = [At, AfterOnset, Watch];

    /// <summary>The keys that every kind has, with the same meaning.</summary>
    public static IReadOnlyList<InterventionOption> Timing { get; } =
    [At, AfterOnset, Lasts, Until, Repeats, Watch, StartAbove, LiftBelow];

    /// <summary>
    /// Whether it is a key of a strategy, as watch is. Such a key is stored only if it is used, so that the id of an
    /// arm without it is what it always was.
    /// </summary>
    public bool IsOfStrategy { get; init; }

    public Effort Effort { get; init; }

    /// <summary>Whether the paper varies it. Otherwise only its default is the paper's model.</summary>
    public bool IsFromPaper { get; init; }
}
