namespace Overton;

/// <summary>Where the community's accepted range comes from.</summary>
public enum SoftWindow
{
    /// <summary>The lowest and highest attitude that anyone holds on the topic.</summary>
    Population,

    /// <summary>The lowest and highest on-topic post that the speaker remembers.</summary>
    Memory,
}
