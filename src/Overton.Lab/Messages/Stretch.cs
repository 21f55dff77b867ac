using System.Text.Json.Nodes;

namespace Overton.Lab.Messages;

/// <summary>The present frame and those after it, the picked person in each world, and the interventions as read.</summary>
internal sealed record Stretch(IReadOnlyList<Frame> Frames, PersonView[]? Person, JsonNode? Interventions);
