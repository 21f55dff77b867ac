namespace Overton.Studies.NetworkFiles;

internal static class Flag
{
    /// <summary>Reads true, false, 1 or 0, in any case. Anything else gives null.</summary>
    public static bool? Parse(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => null,
        };
}
