namespace Overton.Lab.Messages;

/// <summary>A key of an intervention or a network. The default is empty if it has none.</summary>
internal sealed record OptionView(string Key, string Label, string Meaning, string Default, bool IsTiming, bool IsTime);
