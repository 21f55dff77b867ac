namespace Overton.Lab.Messages;

/// <summary>A measure of a topic, under its name in runs.csv.</summary>
internal sealed record MeasureView(string Key, string Label, string Meaning, bool IsShare);
