namespace Overton;

/// <summary>Where first attitudes are drawn from.</summary>
public enum StartRange
{
    /// <summary>The middle half of the window.</summary>
    Half,

    /// <summary>The whole window.</summary>
    Whole,
}
