namespace Overton.Studies;

/// <summary>What asking a question gave.</summary>
/// <param name="Answer">The numbers of its main table, unrounded.</param>
/// <param name="Warnings">What the command line would have warned of.</param>
public sealed record QuestionResults<TAnswer>(TAnswer Answer, IReadOnlyList<string> Warnings);
