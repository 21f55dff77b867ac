namespace Overton;

/// <summary>Which reading of the model supplies the five switches that are not set alone.</summary>
public enum Rules
{
    /// <summary>As the authors' released program.</summary>
    Released,

    /// <summary>As the paper's equations.</summary>
    Text,
}

/// <summary>What the summed distance to one's own on-topic posts is divided by.</summary>
public enum SelfDistance
{
    /// <summary>The size of self-memory, so that a rare topic is weakly anchored.</summary>
    AllSlots,

    /// <summary>The number of those posts.</summary>
    OnTopic,
}

/// <summary>Where the community's accepted range comes from.</summary>
public enum SoftWindow
{
    /// <summary>The lowest and highest attitude that anyone holds on the topic.</summary>
    Population,

    /// <summary>The lowest and highest on-topic post that the speaker remembers.</summary>
    Memory,
}

/// <summary>How the distance to the elites is measured.</summary>
public enum EliteDistance
{
    /// <summary>Euclidean, over every topic.</summary>
    AllTopics,

    /// <summary>On the posted topic alone.</summary>
    OnTopic,
}

/// <summary>Where first attitudes are drawn from.</summary>
public enum StartRange
{
    /// <summary>The middle half of the window.</summary>
    Half,

    /// <summary>The whole window.</summary>
    Whole,
}

/// <summary>Which attitudes the runaway share is a share of.</summary>
public enum RunawayAmong
{
    /// <summary>Every identity of every person.</summary>
    All,

    /// <summary>The identities in active use.</summary>
    Active,
}
