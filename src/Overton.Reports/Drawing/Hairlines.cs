using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>
/// Very many thin lines of one colour. Points snap to quarter pixels and flat stretches lose their middles, which keeps
/// SVG small.
/// </summary>
internal sealed class Hairlines(IEnumerable<IEnumerable<Coordinates>> lines, Color color) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var paint = new SKPaint
        {
            Color = color.ToSKColor(),
            IsAntialias = true,
            IsStroke = true,
            StrokeWidth = 0.7f,
        };
        using var path = new SKPath();
        List<SKPoint> points = [];
        foreach (var line in lines)
        {
            points.Clear();
            foreach (var pixel in line.Select(Axes.GetPixel))
            {
                var point = new SKPoint(MathF.Round(4 * pixel.X) / 4, MathF.Round(4 * pixel.Y) / 4);
                if (points is [.., var before, var last] && before.Y == point.Y && last.Y == point.Y)
                {
                    points.RemoveAt(points.Count - 1);
                }

                points.Add(point);
            }

            path.Rewind();
            path.AddPoly([.. points], close: false);
            rp.Canvas.DrawPath(path, paint);
        }
    }
}
