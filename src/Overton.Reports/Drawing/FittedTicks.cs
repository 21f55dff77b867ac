using System.Text.RegularExpressions;
using Overton.Reports.Text;
using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>A horizontal axis labelled at a scale's own values. Names are wrapped to fit, and no label touches its neighbour.</summary>
internal sealed partial class FittedTicks(Scale scale, IReadOnlyList<double> positions) : ITickGenerator
{
    private const int MostLines = 3;
    private const float FontSize = 12,
        LineHeight = 14,
        Gap = 6,
        NarrowestName = 56;

    public Tick[] Ticks { get; private set; } = [];

    public int MaxTickCount { get; set; }

    /// <summary>The height that wrapped names may need beyond one line.</summary>
    public static float ExtraHeight(Scale scale) =>
        scale.IsOrdered || scale.Values.All(value => ((string)value).Length <= 8) ? 0 : (MostLines - 1) * LineHeight;

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        using var font = new SKFont(Look.Typeface, FontSize);
        var pixels = (float)(size.Length / range.Length);
        var labels = scale.IsOrdered
            ? scale.Texts.Select(text => new List<string> { text })
            : scale.Values.Select(value => Wrap((string)value, font, Math.Max(pixels - Gap, NarrowestName)));
        var (ticks, taken) = (new List<Tick>(), double.NegativeInfinity);
        foreach (var (position, lines) in positions.Zip(labels))
        {
            var half = lines.Max(line => font.MeasureText(line)) / 2;
            if ((position * pixels) - half >= taken)
            {
                ticks.Add(new Tick(position, string.Join('\n', lines), isMajor: true));
                taken = (position * pixels) + half + (scale.IsOrdered ? 2 * Gap : Gap / 2);
            }
        }

        Ticks = [.. ticks];
    }

    private static List<string> Wrap(string name, SKFont font, float room)
    {
        List<string> lines = [""];
        foreach (var word in WordEnds().Split(name))
        {
            if (
                lines[^1].Length > 0
                && lines.Count < MostLines
                && font.MeasureText((lines[^1] + word).TrimEnd()) > room
            )
            {
                lines.Add("");
            }

            lines[^1] += word;
        }

        return
        [
            .. lines
                .Select(line => line.TrimEnd())
                .Select(line =>
                    font.MeasureText(line) > room
                        ? Say.Short(line, font.BreakText(line, room - font.MeasureText("…")) + 1)
                        : line
                ),
        ];
    }

    [GeneratedRegex("(?<=[ _=])")]
    private static partial Regex WordEnds();
}
