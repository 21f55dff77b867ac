using System.Text.Json.Nodes;

namespace Overton.Lab.Messages;

/// <summary>A run that was just opened. Times are in posts.</summary>
internal sealed record SessionView(
    string Id,
    int Agents,
    int Topics,
    int Identities,
    long Duration,
    long PostsPerFrame,
    long PostsPerYear,
    JsonNode? Interventions,
    Frame Frame
);
