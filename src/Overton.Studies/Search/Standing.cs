namespace Overton.Studies;

/// <summary>How an estimate stands to a limit, from best to worst.</summary>
public enum Standing
{
    /// <summary>Its whole interval keeps the limit, or there is no limit.</summary>
    ClearlyWithin,

    /// <summary>Its value keeps the limit, but its interval reaches beyond.</summary>
    PerhapsWithin,

    /// <summary>Its value breaks the limit, but its interval reaches within.</summary>
    PerhapsBeyond,

    /// <summary>Its whole interval breaks the limit.</summary>
    ClearlyBeyond,
}
