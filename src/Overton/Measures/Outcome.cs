namespace Overton;

/// <summary>The state of a topic, or of a run, which takes the last state that any of its topics is in.</summary>
public enum Outcome
{
    /// <summary>One group.</summary>
    Consensus,

    /// <summary>Two camps that have not run away.</summary>
    Constrained,

    /// <summary>Expressed attitudes have left the window.</summary>
    Runaway,
}
