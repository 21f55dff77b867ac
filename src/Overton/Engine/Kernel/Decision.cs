namespace Overton.Engine;

/// <summary>The steps of one post in one lane.</summary>
internal sealed record Decision(int Topic, double[] Utilities, int Identity, double TrialUtility, double Value)
{
    /// <summary>The speaking identity's attitude, plus noise.</summary>
    public double Trial { get; init; }

    /// <summary>The turn was lost, and the identity and value mean nothing.</summary>
    public bool IsSuspended { get; init; }

    /// <summary>The value is a planted voice's, and the identity means nothing.</summary>
    public bool IsPlanted { get; init; }

    public bool IsRemoved { get; init; }

    /// <summary>How many repliers were left a blank.</summary>
    public int Blanks { get; init; }
}
