namespace Overton.Lab;

/// <summary>A starting point for the page. The scenario is TOML.</summary>
internal sealed record Preset(string Name, string Notes, string Scenario);
