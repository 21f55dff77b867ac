namespace Overton;

/// <summary>What the summed distance to one's own on-topic posts is divided by.</summary>
public enum SelfDistance
{
    /// <summary>The size of self-memory, so that a rare topic is weakly anchored.</summary>
    AllSlots,

    /// <summary>The number of those posts.</summary>
    OnTopic,
}
