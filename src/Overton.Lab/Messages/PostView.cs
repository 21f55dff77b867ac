using Overton.Explaining;

namespace Overton.Lab.Messages;

/// <summary>A post and the sentence that tells it; without a post, the sentence says why.</summary>
internal sealed record PostView(WitnessedPost? Post, string Sentence);
