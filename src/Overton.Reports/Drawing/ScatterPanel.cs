using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>Points against a percentage, each with its intervals as a cross.</summary>
internal sealed record ScatterPanel(string Title, string XLabel, string YLabel, IReadOnlyList<ScatterPoint> Points)
    : Panel(Title, XLabel, YLabel)
{
    private const int MostAsVectors = 500;

    public static LegendEntry Ring { get; } = new("", Look.Faint, Swatch.Marker, MarkerShape.OpenCircle);

    public override bool Dense => Points.Count > MostAsVectors;

    public override IReadOnlyList<string> Columns =>
        ["series", "cell", "settings", .. IntervalColumns.Names("x"), .. IntervalColumns.Names("y"), "ringed"];

    public override IEnumerable<object?[]> Rows =>
        Points.Select(
            object?[] (point) =>
                [
                    point.Style.Name,
                    point.Cell,
                    point.Settings,
                    .. IntervalColumns.Values(point.X),
                    .. IntervalColumns.Values(point.Y),
                    point.IsRinged,
                ]
        );

    public override float Height => 300;

    public override float LeastWidth => Margin + 240;

    /// <summary>From 0 to the greatest cost, with room for rings and labels.</summary>
    public CoordinateRange Across => Widened(Limits(Points.Select(point => point.X), 0), 0.03);

    public override Panel Relabelled(Func<string, string> relabel) =>
        (ScatterPanel)base.Relabelled(relabel) with
        {
            Points = [.. Points.Select(point => point with { Label = relabel(point.Label) })],
        };

    public override void Draw(Plot plot)
    {
        // A ring at the edge needs more room than a point.
        var limits = Widened(Limits(Points.Select(point => point.Y), 0), 0.03);
        plot.Add.HorizontalLine(0, 1, Look.Faint);
        foreach (var point in Points)
        {
            var color = point.Style.Color.WithAlpha(0.45);
            AddLine(plot, [point.X.Low, point.X.High], [point.Y.Value, point.Y.Value], color, width: 1.5f);
            AddLine(plot, [point.X.Value, point.X.Value], EndsWithin(point.Y, limits), color, width: 1.5f);
        }

        foreach (var point in Points)
        {
            plot.Add.Marker(point.X.Value, point.Y.Value, point.Style.Marker, size: 8, point.Style.Color);
            if (point.IsRinged)
            {
                var ring = plot.Add.Marker(point.X.Value, point.Y.Value, Ring.Marker, size: 17, point.Style.Color);
                ring.LineWidth = 1.5f;
            }
        }

        var labels = Points
            .Where(point => point.Label.Length > 0)
            .Select(point => new LabelledPoint(point.Style, point.Label, point.X, point.Y));
        plot.Add.Plottable(new PointLabels([.. labels]));
        plot.Axes.SetLimits(Across.Min, Across.Max, limits.Min, limits.Max);
    }
}
