using System.Globalization;

namespace Overton;

/// <summary>A change that the platform makes. Set exactly one of <see cref="At"/> and <see cref="AfterOnset"/>.</summary>
/// <param name="Kind">What is changed.</param>
public sealed record Intervention(InterventionKind Kind)
{
    private static readonly TimeDomain Moment = new(AllowZero: true);

    private readonly double? _strength;

    /// <summary>How much is changed; see <see cref="InterventionKind"/> for each kind's meaning and default.</summary>
    public double Strength
    {
        get => _strength ?? InterventionKinds.Rules[Kind].DefaultStrength;
        init => _strength = value;
    }

    /// <summary>Starts it at this time.</summary>
    public ModelTime? At { get; init; }

    /// <summary>Starts it this long after the onset of runaway polarization, and never without one.</summary>
    public ModelTime? AfterOnset { get; init; }

    /// <summary>Lifts it this long after its start; null keeps it to the end.</summary>
    public ModelTime? Lasts { get; init; }

    /// <summary>Elites only: their attitude on every topic.</summary>
    public double Position { get; init; }

    /// <summary>Elites only: the share of people who heed them.</summary>
    public double Reach { get; init; } = 1;

    internal static IReadOnlyList<Setting<Intervention>> Settings { get; } =
    [
        new(nameof(Strength), new NumberDomain(0, 1_000_000), "Strength", "how much is changed; its meaning and default depend on the kind"),
        new(nameof(At), Moment, "Start", "start at this time"),
        new(nameof(AfterOnset), Moment, "Lag after onset", "start this long after onset; never, without an onset"),
        new(nameof(Lasts), new TimeDomain(AllowZero: false), "Length", "lift it after this long; by default it stays"),
        new(nameof(Position), InterventionKinds.Position, "Elites' position", "moderate_elites only: the elites' attitude on every topic"),
        new(nameof(Reach), NumberDomain.Share, "Elites' reach", "moderate_elites only: the share of people who heed them"),
    ];

    /// <summary>The keys that mean something for this kind.</summary>
    internal IEnumerable<Setting<Intervention>> OwnSettings =>
        Settings.Where(setting => Kind == InterventionKind.ModerateElites || setting.Key is not ("position" or "reach"));

    internal Domain DomainOf(Setting<Intervention> setting) => setting.Key == "strength" ? InterventionKinds.Rules[Kind].Strengths : setting.Domain;

    internal IEnumerable<Violation> Violations(ModelSettings model)
    {
        if (!Enum.IsDefined(Kind))
        {
            yield return new("kind", $"{Kind} is not a kind of intervention");
            yield break;
        }

        if (At.HasValue == AfterOnset.HasValue)
        {
            yield return new("at", $"give either at or after_onset{(At.HasValue ? ", not both" : "")}");
        }

        var end = model.Duration.ToPosts(model.Agents);
        foreach (var setting in Settings)
        {
            if (setting.Check(this, DomainOf(setting)) is { } violation)
            {
                yield return violation;
            }
            else if (setting.Get(this) is ModelTime time && time.ToPosts(model.Agents) > end)
            {
                yield return new(setting.Key, string.Create(
                    CultureInfo.InvariantCulture, $"{time} is past the end of the run; allowed: up to the duration, {model.Duration}{(model.Duration.Unit == TimeUnit.Post ? "" : $" = {end} posts")}"));
            }
            else if (setting.Key == "lasts" && Lasts?.LengthProblem(model.Agents) is { } problem)
            {
                yield return new(setting.Key, problem);
            }
        }
    }
}
