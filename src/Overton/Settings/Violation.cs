namespace Overton.Settings;

/// <summary>A rule broken by the value of one key.</summary>
internal sealed record Violation(string Key, string Message)
{
    public static void ThrowIfAny(IEnumerable<Violation> violations)
    {
        var message = string.Join("\n", violations.Select(violation => $"{violation.Key}: {violation.Message}"));
        if (message.Length > 0)
        {
            throw new ArgumentException(message);
        }
    }
}
