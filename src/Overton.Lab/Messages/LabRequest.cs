using System.Text.Json;
using Overton.Studies.Running;

namespace Overton.Lab.Messages;

/// <summary>The body of every POST. Each route reads the fields that it needs; docs/formats.md says which.</summary>
internal sealed record LabRequest(JsonElement Scenario, int Frames = 0, int? Person = null, int Replicates = 20)
{
    public long? Time { get; init; }

    public long? After { get; init; }

    public int World { get; init; } = LivePair.Intervened;

    public int? Topic { get; init; }

    public string? Title { get; init; }

    public string? Notes { get; init; }
}
