namespace Overton;

/// <summary>Which attitudes the runaway share is a share of.</summary>
public enum RunawayAmong
{
    /// <summary>Every identity of every person.</summary>
    All,

    /// <summary>The identities in active use.</summary>
    Active,
}
