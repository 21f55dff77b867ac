namespace Overton.Model;

internal static class EngineVersion
{
    /// <summary>
    /// Raise this whenever a change alters any seeded result, so that old and new runs are never mixed.
    /// </summary>
    public const int Current = 1;
}
