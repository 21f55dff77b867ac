using System.Text.Json;

namespace Overton.Lab.Messages;

/// <summary>The body of every POST. Each route reads the fields that it needs.</summary>
internal sealed record LabRequest(JsonElement Scenario, int Frames = 0, int? Person = null, int Replicates = 20);
