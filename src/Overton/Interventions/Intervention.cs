using System.Globalization;
using Overton.Interventions;
using Overton.Settings;

namespace Overton;

/// <summary>
/// A change that the platform makes. Set exactly one of <see cref="At"/>, <see cref="AfterOnset"/> and
/// <see cref="Watch"/>.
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

    /// <summary>Lifts it at this time at the latest; it never starts afterwards.</summary>
    public ModelTime? Until { get; init; }

    /// <summary>How many periods of <see cref="Lasts"/> follow each other without a break.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>
    /// Starts and lifts it on this measure of a topic, such as "escaped". It is read twenty times a recent period, on
    /// the topic where it is highest.
    /// </summary>
    public string? Watch { get; init; }

    /// <summary>Starts it whenever it is not in force and the watched measure is above this.</summary>
    public double? StartAbove { get; init; }

    /// <summary>Lifts it when the watched measure is below this.</summary>
    public double? LiftBelow { get; init; }

    /// <summary>The strength moves to this in a straight line, over <see cref="Lasts"/>.</summary>
    public double? StrengthTo { get; init; }

    /// <summary>Elites and planted voices only: the elites' attitude, or what the voices post.</summary>
    public double Position { get; init; }

    /// <summary>
    /// In place of <see cref="Position"/>: at each start, the attitude farthest from 0 that anyone holds on the topic
    /// <see cref="TopicNumber"/>. That is more than a platform could know.
    /// </summary>
    public bool AtFarthest { get; init; }

    /// <summary>The position moves to this in a straight line, over <see cref="Lasts"/>.</summary>
    public double? PositionTo { get; init; }

    /// <summary>Elites only: the share of people who heed them.</summary>
    public double Reach { get; init; } = 1;

    /// <summary>Removal and suspension only: how far beyond the window a post may lie.</summary>
    public double Margin { get; init; }

    /// <summary>Removal only: the chance that a post within the margin is removed all the same.</summary>
    public double Mistakes { get; init; }

    /// <summary>Suspension only: how long each lasts; null for ever.</summary>
    public ModelTime? Term { get; init; }

    /// <summary>
    /// Hiding only: the distance from a replier's own latest post that parts similar posts from distant ones.
    /// </summary>
    public double Gap { get; init; } = 1;

    /// <summary>
    /// Elites and planted voices only: the one topic, counted from 1, on which their position holds, with 0 on the
    /// others; null for all.
    /// </summary>
    public int? TopicNumber { get; init; }

    internal KindRule Rule => KindRule.Of(Kind);

    internal bool Ramps => StrengthTo is not null || PositionTo is not null;

    internal bool CanBeLifted => Lasts is not null || Until is not null || LiftBelow is not null;

    /// <summary>
    /// Whether the paper's model has this kind, and every key that the paper does not vary is at its default.
    /// </summary>
    internal bool IsFromPaper =>
        Rule.IsFromPaper && Rule.Options.All(option => option.IsFromPaper || HasDefault(option));

    internal bool HasDefault(InterventionOption option) => Equals(option.Get(this), option.Get(new Intervention(Kind)));

    internal IEnumerable<Violation> Violations(ModelSettings model)
    {
        if (!Enum.IsDefined(Kind))
        {
            yield return new("kind", $"{Kind} is not a kind of intervention");
            yield break;
        }

        foreach (var violation in StrategyChecks.Of(this, model))
        {
            yield return violation;
        }

        if (Platform.CheckTopic(TopicNumber, model) is { } noSuchTopic)
        {
            yield return noSuchTopic;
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
