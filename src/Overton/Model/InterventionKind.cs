namespace Overton;

/// <summary>What an intervention does with its strength.</summary>
public enum InterventionKind
{
    /// <summary>Adds the strength (default 50) to the price of leaving the window.</summary>
    CostHike,

    /// <summary>Makes the strength (default 3) the window's width.</summary>
    SetWindow,

    /// <summary>Multiplies the attention bias by 1 − strength (default 1).</summary>
    BalanceAttention,

    /// <summary>Pulls people towards the elites with this weight (default 1).</summary>
    ModerateElites,

    /// <summary>Adds the strength (default 50) to the price of leaving the community's range.</summary>
    SoftCostHike,
}

/// <summary>The one table of what each kind of intervention allows and does.</summary>
internal static class InterventionKinds
{
    private static readonly NumberDomain Cost = new(0, 1_000_000);

    public static NumberDomain Position { get; } = new(-10_000, 10_000);

    public static IReadOnlyDictionary<InterventionKind, KindRule> Rules { get; } = new Dictionary<InterventionKind, KindRule>
    {
        [InterventionKind.CostHike] = new(50, Cost, "Raise the platform's penalty", "added to the price", "adds strength to hard_cost",
            (platform, i) => platform with { ExtraHardCost = platform.ExtraHardCost + i.Strength }),
        [InterventionKind.SetWindow] = new(3, Parameters.Width, "Change the window", "new width", "window_width becomes strength",
            (platform, i) => platform with { WindowWidth = i.Strength }),
        [InterventionKind.BalanceAttention] = new(1, NumberDomain.Share, "Balance attention", "share of the bias removed", "attention_bias is multiplied by 1 - strength, from the next thread",
            (platform, i) => platform with { AttentionBias = platform.AttentionBias * (1 - i.Strength) }),
        [InterventionKind.ModerateElites] = new(1, new NumberDomain(0, 1000), "Amplify moderate voices", "their pull", "people are pulled towards the elites with weight strength",
            (platform, i) => platform with { EliteStrength = i.Strength, ElitePosition = i.Position, EliteReach = i.Reach }),
        [InterventionKind.SoftCostHike] = new(50, Cost, "Raise the community's penalty", "added to the price", "adds strength to soft_cost",
            (platform, i) => platform with { ExtraSoftCost = platform.ExtraSoftCost + i.Strength }),
    };
}

internal sealed record KindRule(
    double DefaultStrength, NumberDomain Strengths, string Label, string StrengthLabel, string Meaning, Func<Platform, Intervention, Platform> Apply);
