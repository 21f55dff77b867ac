namespace Overton.Explaining;

/// <summary>The change that the speaking identity tried.</summary>
/// <param name="Identity">The one that spoke.</param>
/// <param name="Value">The attitude that it tried.</param>
/// <param name="Utility">What that was worth to it.</param>
/// <param name="Chance">The chance that it would be accepted.</param>
/// <param name="IsAccepted">Whether it was.</param>
/// <param name="AttitudeAfter">Where the identity stands after the post.</param>
internal sealed record WitnessedTrial(
    int Identity,
    double Value,
    UtilityTerms Utility,
    double Chance,
    bool IsAccepted,
    double AttitudeAfter
);
