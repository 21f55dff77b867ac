namespace Overton.Studies.Judging;

/// <summary>An arm's net effect on what the study is judged by, from best to worst.</summary>
internal enum Grade
{
    /// <summary>A measure is clearly lower, or an outcome's share is, by at least four fifths.</summary>
    Helps,

    /// <summary>The share is clearly lower, by at least a fifth.</summary>
    HelpsPartly,
    HelpsALittle,

    /// <summary>It clearly helps in some cells, and clearly harms in others.</summary>
    OppositeEffects,
    Unclear,

    /// <summary>No pair differed.</summary>
    NoneSeen,

    /// <summary>It is clearly lower, but not among free people against the untouched window.</summary>
    CalmByDefinition,
    WorseByDefinition,

    /// <summary>It helped mostly by silencing or replacing most people, or by hiding most posts.</summary>
    CalmByExcess,
    Harms,
    NeverStarted,
    NoPairs,
}
