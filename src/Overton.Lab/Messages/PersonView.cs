namespace Overton.Lab.Messages;

/// <summary>One person in one world.</summary>
internal sealed record PersonView(IdentityView[] Identities, MemoryView[] Heard, MemoryView[] Said);
