namespace Overton;

/// <summary>How the distance to the elites is measured.</summary>
public enum EliteDistance
{
    /// <summary>Euclidean, over every topic.</summary>
    AllTopics,

    /// <summary>On the posted topic alone.</summary>
    OnTopic,
}
