using Overton.Model;
using Overton.Settings;

namespace Overton;

/// <summary>
/// What the platform controls, at one moment. Interventions and policies change this and nothing else.
/// </summary>
/// <param name="WindowWidth">The window is ± half of this.</param>
/// <param name="AttentionBias">
/// 0: topics are discussed equally; 1: only the first is. It applies from the next thread.
/// </param>
public sealed record Platform(double WindowWidth, double AttentionBias)
{
    internal static readonly NumberDomain Positions = new(-10_000, 10_000);
    internal static readonly NumberDomain Distances = new(0, 10_000);
    internal static readonly NumberDomain TopicNumbers = new(1, 64, Whole: true);

    private static readonly NumberDomain Rise = new(0, 1e9);

    private static readonly Setting<Platform>[] Settings =
    [
        new(nameof(WindowWidth), Parameters.Width, "", ""),
        new(nameof(AttentionBias), NumberDomain.Share, "", ""),
        new(nameof(ExtraHardCost), Rise, "", ""),
        new(nameof(ExtraSoftCost), Rise, "", ""),
        new(nameof(EliteStrength), Rise, "", ""),
        new(nameof(ElitePosition), Positions, "", ""),
        new(nameof(EliteReach), NumberDomain.Share, "", ""),
        new(nameof(EliteTopicNumber), TopicNumbers, "", ""),
        new(nameof(RemovalChance), NumberDomain.Share, "", ""),
        new(nameof(RemovalMargin), Distances, "", ""),
        new(nameof(RemovalMistakes), NumberDomain.Share, "", ""),
        new(nameof(SuspensionChance), NumberDomain.Share, "", ""),
        new(nameof(SuspensionMargin), Distances, "", ""),
        new(nameof(SuspensionTerm), new TimeDomain(AllowZero: false), "", ""),
        new(nameof(DistantHidingChance), NumberDomain.Share, "", ""),
        new(nameof(DistantGap), Distances, "", ""),
        new(nameof(SimilarHidingChance), NumberDomain.Share, "", ""),
        new(nameof(SimilarGap), Distances, "", ""),
        new(nameof(PlantedShare), NumberDomain.Share, "", ""),
        new(nameof(PlantedPosition), Positions, "", ""),
        new(nameof(PlantedTopicNumber), TopicNumbers, "", ""),
    ];

    /// <summary>Added to each person's price of leaving the window.</summary>
    public double ExtraHardCost { get; init; }

    /// <summary>Added to each person's price of leaving the community's range.</summary>
    public double ExtraSoftCost { get; init; }

    /// <summary>The weight of the pull towards the elites (λ_elite).</summary>
    public double EliteStrength { get; init; }

    /// <summary>The elites' attitude.</summary>
    public double ElitePosition { get; init; }

    /// <summary>The one topic, counted from 1, on which they hold it, with 0 on the others; null for all.</summary>
    public int? EliteTopicNumber { get; init; }

    /// <summary>The share of people who heed the elites.</summary>
    public double EliteReach { get; init; } = 1;

    /// <summary>The chance that a post more than <see cref="RemovalMargin"/> beyond the window is removed.</summary>
    public double RemovalChance { get; init; }

    /// <summary>How far beyond the window a post may lie before it can be removed.</summary>
    public double RemovalMargin { get; init; }

    /// <summary>The chance that any other post is removed.</summary>
    public double RemovalMistakes { get; init; }

    /// <summary>
    /// The chance that a post more than <see cref="SuspensionMargin"/> beyond the window gets its author suspended.
    /// </summary>
    public double SuspensionChance { get; init; }

    /// <summary>How far beyond the window a post may lie before its author can be suspended.</summary>
    public double SuspensionMargin { get; init; }

    /// <summary>How long new suspensions last; null for ever.</summary>
    public ModelTime? SuspensionTerm { get; init; }

    /// <summary>
    /// The chance that a post more than <see cref="DistantGap"/> from a replier's own latest is hidden from them.
    /// </summary>
    public double DistantHidingChance { get; init; }

    /// <summary>The distance beyond which a post is distant.</summary>
    public double DistantGap { get; init; } = 1;

    /// <summary>
    /// The chance that a post within <see cref="SimilarGap"/> of a replier's own latest is hidden from them.
    /// </summary>
    public double SimilarHidingChance { get; init; }

    /// <summary>The distance within which a post is similar.</summary>
    public double SimilarGap { get; init; } = 1;

    /// <summary>The share of people who post <see cref="PlantedPosition"/> at each turn.</summary>
    public double PlantedShare { get; init; }

    /// <summary>What planted voices post.</summary>
    public double PlantedPosition { get; init; }

    /// <summary>The one topic, counted from 1, on which they post it, with 0 on the others; null for all.</summary>
    public int? PlantedTopicNumber { get; init; }

    /// <summary>Whether anything is removed, hidden or planted, or anyone suspended.</summary>
    internal bool PullsLevers =>
        RemovalChance + RemovalMistakes + SuspensionChance + DistantHidingChance + SimilarHidingChance + PlantedShare
        > 0;

    internal static Violation? CheckTopic(int? number, ModelSettings model) =>
        number > model.Topics
            ? new Violation("topic", $"there is no topic {number}; allowed: 1 to {model.Topics}")
            : null;

    /// <summary>How many people a share comes to. A half is rounded down.</summary>
    internal static int PeopleIn(double share, int agents) => Math.Max(0, (int)Math.Ceiling((share * agents) - 0.5));

    internal static Platform Untouched(ModelSettings model) => new(model.WindowWidth, model.AttentionBias);

    /// <summary>The elites' attitude on a topic, counted from 0.</summary>
    internal double ElitePositionOn(int topic) =>
        EliteTopicNumber is null || EliteTopicNumber == topic + 1 ? ElitePosition : 0;

    internal IEnumerable<Violation> Violations(ModelSettings model) =>
        Settings
            .Select(setting => setting.Check(this))
            .Append(CheckTopic(EliteTopicNumber, model))
            .Append(CheckTopic(PlantedTopicNumber, model))
            .OfType<Violation>();
}
