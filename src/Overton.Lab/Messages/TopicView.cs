namespace Overton.Lab.Messages;

/// <summary>How one topic stands in one world. Latent is latent_outside, and an undefined measure is null.</summary>
internal sealed record TopicView(string Outcome, double Spread, double Latent, Dictionary<string, double?> Measures);
