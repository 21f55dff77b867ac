namespace Overton.Lab.Messages;

/// <summary>The present frame and those after it, and the picked person in each world.</summary>
internal sealed record Stretch(IReadOnlyList<Frame> Frames, PersonView[]? Person);
