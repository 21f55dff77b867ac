namespace Overton;

/// <summary>What the memories that people start with are about.</summary>
public enum FirstMemories
{
    /// <summary>Each is on one topic, like any later memory.</summary>
    OneTopic,

    /// <summary>Each holds a value for every topic, as in the authors' program.</summary>
    AllTopics,
}
