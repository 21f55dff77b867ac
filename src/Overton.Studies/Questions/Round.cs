namespace Overton.Studies.Questions;

/// <summary>A round of a threshold search, and the study that it ran.</summary>
internal sealed record Round(string Name, Scenario Study);
