using Overton.Studies.Files;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>Labelled points with their intervals as crosses, in front of faint points that have neither.</summary>
internal sealed record TradeOffPanel(
    string Title,
    string XLabel,
    string YLabel,
    IReadOnlyList<LabelledPoint> Points,
    IReadOnlyList<LabelledPoint> Behind
) : Panel(Title, XLabel, YLabel)
{
    private const int MostAsVectors = 1000;

    public override float Height => 400;

    public override float LeastWidth => Margin + 240;

    public override bool Dense => Behind.Count > MostAsVectors;

    public override IReadOnlyList<string> Columns =>
        ["series", "number", .. IntervalColumns.Names("x"), .. IntervalColumns.Names("y")];

    public override IEnumerable<object?[]> Rows => Points.Select(RowOf).Concat(Behind.Select(RowWithoutIntervals));

    public override void Draw(Plot plot)
    {
        List<LabelledPoint> all = [.. Points, .. Behind];
        var across = Widened(Limits(all.Select(point => point.X)), 0.02);
        var up = Widened(Limits(all.Select(point => point.Y)), 0.02);
        foreach (var point in Behind)
        {
            var mark = plot.Add.Marker(point.X.Value, point.Y.Value, point.Style.Marker, size: 5, point.Style.Color);
            mark.LineWidth = 1;
        }

        foreach (var point in Points)
        {
            var color = point.Style.Color.WithAlpha(0.6);
            AddLine(plot, EndsWithin(point.X, across), [point.Y.Value, point.Y.Value], color, width: 1.5f);
            AddLine(plot, [point.X.Value, point.X.Value], EndsWithin(point.Y, up), color, width: 1.5f);
        }

        foreach (var point in Points.Reverse())
        {
            plot.Add.Marker(point.X.Value, point.Y.Value, point.Style.Marker, size: 10, point.Style.Color);
        }

        plot.Add.Plottable(new PointLabels(Points));
        plot.Axes.SetLimits(across.Min, across.Max, up.Min, up.Max);
    }

    private static object?[] RowOf(LabelledPoint point) =>
        [point.Style.Name, point.Label, .. IntervalColumns.Values(point.X), .. IntervalColumns.Values(point.Y)];

    private static object?[] RowWithoutIntervals(LabelledPoint point) =>
        [point.Style.Name, point.Label, Csv.Rounded(point.X.Value), null, null, Csv.Rounded(point.Y.Value), null, null];
}
