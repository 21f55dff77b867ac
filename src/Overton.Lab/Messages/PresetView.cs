using System.Text.Json.Nodes;

namespace Overton.Lab.Messages;

/// <summary>A preset, with its scenario as JSON.</summary>
internal sealed record PresetView(string Name, string Notes, JsonNode? Scenario);
