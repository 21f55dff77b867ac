using System.Text.RegularExpressions;
using Overton.Reports.Text;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>Measures, wraps and writes a figure's text. It is never shrunk, so it stays legible in print.</summary>
internal static partial class Lettering
{
    public const float TitleSize = 17;
    public const float PanelTitleSize = 14;
    public const float LabelSize = 13;

    /// <summary>Of ticks and notes.</summary>
    public const float SmallestSize = 12;

    public static SKFont Font(float size) =>
        new(Look.Typeface, size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    /// <summary>No lines for no text. What does not fit on the last line is cut.</summary>
    public static List<string> Wrap(string text, float size, float room, int mostLines)
    {
        if (text.Length == 0)
        {
            return [];
        }

        using var font = Font(size);
        List<string> lines = [""];
        foreach (var word in WordEnds().Split(text).Where(word => word.Length > 0))
        {
            var canBreak = lines[^1].Length > 0 && lines.Count < mostLines;
            if (canBreak && font.MeasureText((lines[^1] + word).TrimEnd()) > room)
            {
                lines.Add("");
            }

            lines[^1] += word;
        }

        return lines.ConvertAll(line => Cut(line.TrimEnd(), font, room));
    }

    public static float WidthOf(string text, float size)
    {
        using var font = Font(size);
        return font.MeasureText(text);
    }

    public static float LineHeight(float size) => size + 2;

    /// <summary>The point is on the first line's baseline.</summary>
    public static void Write(
        SKCanvas canvas,
        IEnumerable<string> lines,
        SKPoint at,
        float size,
        SKTextAlign align = SKTextAlign.Left,
        ScottPlot.Color? color = null
    )
    {
        using var font = Font(size);
        using var paint = new SKPaint { Color = (color ?? Look.Ink).ToSKColor(), IsAntialias = true };
        foreach (var (index, line) in lines.Index())
        {
            canvas.DrawText(line, at.X, at.Y + (index * LineHeight(size)), align, font, paint);
        }
    }

    private static string Cut(string line, SKFont font, float room)
    {
        if (font.MeasureText(line) <= room)
        {
            return line;
        }

        var fitting = font.BreakText(line, room - font.MeasureText("…"));
        return Say.Short(line, fitting + 1);
    }

    [GeneratedRegex("(?<=[ _=])")]
    private static partial Regex WordEnds();
}
