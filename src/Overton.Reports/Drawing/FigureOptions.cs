namespace Overton.Reports.Drawing;

/// <summary>How the command in hand wants its figures. They change no result, so no scenario holds them.</summary>
internal static class FigureOptions
{
    /// <summary>About the width of a journal's page of text.</summary>
    public const double DefaultWidth = 170;
    public const double LeastWidth = 80;
    public const double GreatestWidth = 500;

    // Not a plain static, since one process may write several reports at once.
    private static readonly AsyncLocal<double?> Width = new();

    /// <summary>Of each PDF.</summary>
    public static double WidthInMillimetres
    {
        get => Width.Value ?? DefaultWidth;
        set => Width.Value = value;
    }
}
