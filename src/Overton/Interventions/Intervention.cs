using System.Globalization;
using Overton.Interventions;
using Overton.Settings;

namespace Overton;

/// <summary>
/// A change that the platform makes. Set exactly one of <see cref="At"/> and <see cref="AfterOnset"/>.
/// </summary>
/// <param name="Kind">What is changed.</param>
public sealed record Intervention(InterventionKind Kind)
{
    private readonly double? _strength;

    /// <summary>How much is changed; see <see cref="InterventionKind"/> for each kind's meaning and default.</summary>
    public double Strength
    {
        get => _strength ?? Rule.DefaultStrength;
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

    internal KindRule Rule => KindRule.Of(Kind);

    /// <summary>
    /// Whether the paper's model has this kind, and every key that the paper does not vary is at its default.
    /// </summary>
    internal bool IsFromPaper =>
        Rule.IsFromPaper
        && Rule.Options.All(option =>
            option.IsFromPaper || Equals(option.Get(this), option.Get(new Intervention(Kind)))
        );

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

        foreach (var option in Rule.Options)
        {
            if ((option.Check(this) ?? CheckTime(option, model)) is { } violation)
            {
                yield return violation;
            }
        }
    }

    private Violation? CheckTime(InterventionOption option, ModelSettings model)
    {
        if (option.Get(this) is not ModelTime time)
        {
            return null;
        }

        var end = model.Duration.ToPosts(model.Agents);
        if (time.ToPosts(model.Agents) > end)
        {
            var inPosts =
                model.Duration.Unit == TimeUnit.Post
                    ? ""
                    : string.Create(CultureInfo.InvariantCulture, $" = {end} posts");
            return new Violation(
                option.Key,
                $"{time} is past the end of the run; allowed: up to the duration, {model.Duration}{inPosts}"
            );
        }

        var problem = option.Domain is TimeDomain { AllowZero: false } ? time.LengthProblem(model.Agents) : null;
        return problem is null ? null : new Violation(option.Key, problem);
    }
}
