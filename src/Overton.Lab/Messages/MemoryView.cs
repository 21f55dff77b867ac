namespace Overton.Lab.Messages;

/// <summary>A remembered post.</summary>
internal sealed record MemoryView(int Author, int Topic, double Value);
