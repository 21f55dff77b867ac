namespace Overton.Lab.Messages;

/// <summary>How one topic stands in one world.</summary>
internal sealed record TopicView(string Outcome, double Spread, double Latent);
