namespace Overton.Studies.Questions;

/// <summary>Two candidates, of which the stronger is clearly worse.</summary>
internal sealed record Worsening(Candidate Weaker, Candidate Stronger);
