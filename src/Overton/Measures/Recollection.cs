namespace Overton.Measures;

/// <summary>One remembered post, and the slot of the memory that holds it.</summary>
internal readonly record struct Recollection(int Slot, int Author, int Topic, double Value);
