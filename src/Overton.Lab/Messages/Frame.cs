namespace Overton.Lab.Messages;

/// <summary>Both worlds: the untouched one, then the one with interventions.</summary>
internal sealed record Frame(long Time, IEnumerable<WorldView> Worlds);
