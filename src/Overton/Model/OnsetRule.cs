namespace Overton;

/// <summary>What counts as the onset of polarization.</summary>
public enum OnsetRule
{
    /// <summary>Attitudes have escaped the window.</summary>
    Escape,

    /// <summary>That, or some topic is split into two camps. It is the default of the authors' program.</summary>
    SplitOrEscape,
}
