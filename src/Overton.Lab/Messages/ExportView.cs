namespace Overton.Lab.Messages;

/// <summary>The scenario as a file for overton run.</summary>
internal sealed record ExportView(string Toml);
