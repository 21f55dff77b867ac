namespace Overton.Lab.Messages;

/// <summary>A generator of networks, and its keys.</summary>
internal sealed record NetworkView(string Key, IEnumerable<OptionView> Options);
