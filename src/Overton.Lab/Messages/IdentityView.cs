namespace Overton.Lab.Messages;

/// <summary>An identity's attitude and share on each topic, and the remembered authors in its in-group.</summary>
internal sealed record IdentityView(double[] Attitudes, double[] Shares, int[] InGroup);
