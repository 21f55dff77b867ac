namespace Overton.Lab.Messages;

/// <summary>Why a request was not carried out.</summary>
internal sealed record Refusal(IEnumerable<string> Problems);
