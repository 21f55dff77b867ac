using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>
/// The drawing library has native code, which some machines cannot load. Results must not depend on it.
/// </summary>
internal static class DrawingLibrary
{
    private static readonly Lazy<string?> LoadFailure = new(TryToLoad);

    /// <summary>Why there can be no figures; null if there can.</summary>
    public static string? Problem => LoadFailure.Value;

    private static string? TryToLoad()
    {
        try
        {
            using var bitmap = new SKBitmap(1, 1);
            return null;
        }
        catch (Exception error)
            when (error is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            return "There are no figures, since the drawing library (libSkiaSharp) cannot be loaded on this machine. "
                + "The tables are complete, and the same command on another machine draws "
                + "the figures from the stored runs.";
        }
    }
}
