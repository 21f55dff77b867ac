using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>
/// Writes each point's label where it covers no other label or point. Points that cover each other share one label.
/// </summary>
internal sealed class PointLabels(IReadOnlyList<LabelledPoint> points) : IPlottable
{
    private const float MarkerRadius = 6;
    private const float NearestGap = 7;
    private const float GapStep = 12;
    private const int Gaps = 8;

    /// <summary>The corners come first, since the intervals run along the other directions.</summary>
    private static readonly SKPoint[] Directions =
    [
        new(1, -1),
        new(-1, -1),
        new(1, 1),
        new(-1, 1),
        new(1, 0),
        new(-1, 0),
        new(0, -1),
        new(0, 1),
    ];

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var leader = new SKPaint { Color = Look.Faint.ToSKColor(), IsAntialias = true };
        using var backing = new SKPaint { Color = SKColors.White.WithAlpha(200) };
        var spots = points.Select(point => new Spot(point.Label, PlaceOf(point))).ToList();
        foreach (var label in Place(spots, rp.DataRect.ToSKRect()))
        {
            var box = label.Box;
            if (label.NeedsLine)
            {
                rp.Canvas.DrawLine(label.Point, NearestIn(box, label.Point), leader);
            }

            rp.Canvas.DrawRect(box, backing);
            var baseline = new SKPoint(box.Left + 1, box.Top + Lettering.LabelSize - 1);
            Lettering.Write(rp.Canvas, label.Lines, baseline, Lettering.LabelSize);
        }
    }

    /// <summary>All places are in pixels.</summary>
    public static List<PlacedLabel> Place(IReadOnlyList<Spot> spots, SKRect area)
    {
        const int MostLines = 12;
        var taken = spots.Select(spot => BoxAround(spot.Point)).ToList();
        List<PlacedLabel> placed = [];
        var merged = Merged(spots);
        foreach (var spot in merged)
        {
            var lines = Lettering.Wrap(spot.Label, Lettering.LabelSize, area.Width / 3, MostLines);
            var size = new SKSize(
                lines.Max(line => Lettering.WidthOf(line, Lettering.LabelSize)) + 2,
                lines.Count * Lettering.LineHeight(Lettering.LabelSize)
            );
            bool IsNearerAnother(SKRect box) =>
                merged.Exists(other => Distance(box, other.Point) < Distance(box, spot.Point));
            var box = BoxesNear(spot.Point, size)
                .OrderBy(each => !area.Contains(each))
                .ThenBy(each => taken.Count(each.IntersectsWith))
                .ThenBy(IsNearerAnother)
                .First();
            taken.Add(SKRect.Inflate(box, 3, 0));
            var needsLine = Distance(box, spot.Point) > 2 * NearestGap || IsNearerAnother(box);
            placed.Add(new PlacedLabel(lines, spot.Point, box, needsLine));
        }

        return placed;
    }

    private static List<Spot> Merged(IReadOnlyList<Spot> spots)
    {
        List<Spot> merged = [];
        foreach (var spot in spots)
        {
            var covering = merged.FindIndex(other => SKPoint.Distance(other.Point, spot.Point) < MarkerRadius);
            if (covering < 0)
            {
                merged.Add(spot);
            }
            else if (!merged[covering].Label.Split(", ").Contains(spot.Label))
            {
                merged[covering] = merged[covering] with { Label = $"{merged[covering].Label}, {spot.Label}" };
            }
        }

        return merged;
    }

    private static SKPoint NearestIn(SKRect box, SKPoint point) =>
        new(Math.Clamp(point.X, box.Left, box.Right), Math.Clamp(point.Y, box.Top, box.Bottom));

    private static float Distance(SKRect box, SKPoint point) => SKPoint.Distance(NearestIn(box, point), point);

    private static SKRect BoxAround(SKPoint point) =>
        SKRect.Inflate(SKRect.Create(point, SKSize.Empty), MarkerRadius, MarkerRadius);

    /// <summary>The nearest come first.</summary>
    private static IEnumerable<SKRect> BoxesNear(SKPoint point, SKSize size)
    {
        for (var step = 0; step < Gaps; step++)
        {
            var gap = NearestGap + (step * GapStep);
            foreach (var direction in Directions)
            {
                var middleX = point.X + (direction.X * (gap + (size.Width / 2)));
                var middleY = point.Y + (direction.Y * (gap + (size.Height / 2)));
                yield return SKRect.Create(new SKPoint(middleX - (size.Width / 2), middleY - (size.Height / 2)), size);
            }
        }
    }

    private SKPoint PlaceOf(LabelledPoint point) =>
        Axes.GetPixel(new Coordinates(point.X.Value, point.Y.Value)).ToSKPoint();

    internal sealed record Spot(string Label, SKPoint Point);

    internal sealed record PlacedLabel(IReadOnlyList<string> Lines, SKPoint Point, SKRect Box, bool NeedsLine);
}
