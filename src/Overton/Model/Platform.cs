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
    ];

    /// <summary>Added to each person's price of leaving the window.</summary>
    public double ExtraHardCost { get; init; }

    /// <summary>Added to each person's price of leaving the community's range.</summary>
    public double ExtraSoftCost { get; init; }

    /// <summary>The weight of the pull towards the elites (λ_elite).</summary>
    public double EliteStrength { get; init; }

    /// <summary>The elites' attitude on every topic.</summary>
    public double ElitePosition { get; init; }

    /// <summary>The share of people who heed the elites.</summary>
    public double EliteReach { get; init; } = 1;

    internal static Platform Untouched(ModelSettings model) => new(model.WindowWidth, model.AttentionBias);

    internal IEnumerable<Violation> Violations() => Settings.Select(setting => setting.Check(this)).OfType<Violation>();
}
