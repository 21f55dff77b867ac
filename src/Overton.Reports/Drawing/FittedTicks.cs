using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>
/// A horizontal axis labelled at a scale's own values. Names are wrapped to fit, and no label touches its neighbour.
/// </summary>
internal sealed class FittedTicks(Scale scale, IReadOnlyList<double> positions) : ITickGenerator
{
    private const int MostLines = 3;
    private const int LongestUnwrapped = 8;
    private const int ShortestName = 6;
    private const float FontSize = Lettering.SmallestSize;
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

    /// <summary>The width in which no name is left out. Numbers can be, since their neighbours tell.</summary>
    public static float LeastWidth(Scale scale)
    {
        if (scale.IsOrdered)
        {
            return 0;
        }

        var widest = scale.Texts.Max(text => Lettering.WidthOf(text, FontSize));
        return FigureLayout.RightPadding + (scale.Values.Count * (Math.Min(widest, NarrowestName) + Gap));
    }

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        using var font = new SKFont(Look.Typeface, FontSize);
        var pixels = (float)(size.Length / range.Length);
        var room = Math.Max(pixels - Gap, NarrowestName);
        var labels = scale.IsOrdered ? scale.Texts.Select(text => new List<string> { text }) : WrappedNames(room);
        var gap = scale.IsOrdered ? 2 * Gap : Gap / 2;
        var taken = double.NegativeInfinity;
        List<Tick> ticks = [];
        foreach (var (position, lines) in positions.Zip(labels))
        {
            var half = lines.Select(line => font.MeasureText(line)).DefaultIfEmpty().Max() / 2;
            if ((position * pixels) - half >= taken)
            {
                ticks.Add(new Tick(position, string.Join('\n', lines), isMajor: true));
                taken = (position * pixels) + half + gap;
            }
        }

        Ticks = [.. ticks];
    }

    /// <summary>Wrapping may cut what tells two names apart, and then they are shortened further.</summary>
    private List<List<string>> WrappedNames(float room)
    {
        List<string> names = [.. scale.Values.Cast<string>()];
        var texts = scale.Texts;
        for (var most = texts.Max(text => text.Length) - 2; ; most -= 2)
        {
            var wrapped = texts.Select(text => Lettering.Wrap(text, FontSize, room, MostLines)).ToList();
            var different = wrapped.DistinctBy(lines => string.Concat(lines)).Count();
            if (different == names.Distinct().Count() || most < ShortestName)
            {
                return wrapped;
            }

            texts = ShortName.Of(names, most).ConvertAll(name => name.Drawn);
        }
    }
}
