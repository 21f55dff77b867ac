namespace Overton.Engine;

/// <summary>The steps of one post in one lane.</summary>
internal sealed record Decision(int Topic, double[] Utilities, int Identity, double TrialUtility, double Value);
