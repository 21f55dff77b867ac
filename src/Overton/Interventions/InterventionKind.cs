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

    /// <summary>Removes posts beyond the window, with the strength (default 1) as the chance.</summary>
    RemovePosts,

    /// <summary>Suspends those who post beyond the window, with the strength (default 1) as the chance.</summary>
    Suspend,

    /// <summary>Hides posts far from a replier's own latest, with the strength (default 1) as the chance.</summary>
    HideDistant,

    /// <summary>Hides posts near a replier's own latest, with the strength (default 1) as the chance.</summary>
    HideSimilar,

    /// <summary>Has the strength (default 0.1), as a share of people, post a fixed position.</summary>
    PlantVoices,
}
