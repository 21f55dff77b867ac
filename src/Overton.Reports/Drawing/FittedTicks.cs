using System.Text.RegularExpressions;
using Overton.Reports.Text;
using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>
/// A horizontal axis labelled at a scale's own values. Names are wrapped to fit, and no label touches its neighbour.
/// </summary>
internal sealed partial class FittedTicks(Scale scale, IReadOnlyList<double> positions) : ITickGenerator
{
    private const int MostLines = 3;
    private const int LongestUnwrapped = 8;
    private const float FontSize = 12;
    private const float LineHeight = 14;
    private const float Gap = 6;
    private const float NarrowestName = 56;

    public Tick[] Ticks { get; private set; } = [];

    public int MaxTickCount { get; set; }

    /// <summary>The height that wrapped names may need beyond one line.</summary>
    public static float ExtraHeight(Scale scale)
    {
        var mayWrap = !scale.IsOrdered && scale.Values.Any(value => ((string)value).Length > LongestUnwrapped);
        return mayWrap ? (MostLines - 1) * LineHeight : 0;
    }

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        using var font = new SKFont(Look.Typeface, FontSize);
        var pixels = (float)(size.Length / range.Length);
        var labels = scale.IsOrdered
            ? scale.Texts.Select(text => new List<string> { text })
            : scale.Values.Select(value => Wrap((string)value, font, Math.Max(pixels - Gap, NarrowestName)));
        var gap = scale.IsOrdered ? 2 * Gap : Gap / 2;
        var taken = double.NegativeInfinity;
        List<Tick> ticks = [];
        foreach (var (position, lines) in positions.Zip(labels))
        {
            var half = lines.Max(line => font.MeasureText(line)) / 2;
            if ((position * pixels) - half >= taken)
            {
                ticks.Add(new Tick(position, string.Join('\n', lines), isMajor: true));
                taken = (position * pixels) + half + gap;
            }
        }

        Ticks = [.. ticks];
    }

    private static List<string> Wrap(string name, SKFont font, float room)
    {
        List<string> lines = [""];
        foreach (var word in WordEnds().Split(name))
        {
            var canBreak = lines[^1].Length > 0 && lines.Count < MostLines;
            if (canBreak && font.MeasureText((lines[^1] + word).TrimEnd()) > room)
            {
                lines.Add("");
            }

            lines[^1] += word;
        }

        return [.. lines.Select(line => Cut(line.TrimEnd(), font, room))];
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
