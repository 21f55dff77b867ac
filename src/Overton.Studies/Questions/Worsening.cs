namespace Overton.Studies.Questions;

/// <summary>Two candidates of one round, of which the stronger did worse.</summary>
internal sealed record Worsening(Candidate Weaker, Candidate Stronger);
