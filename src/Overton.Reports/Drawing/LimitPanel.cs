using Overton.Studies;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>A point and an interval in each row, each in its own style, and perhaps a limit for them all.</summary>
internal sealed record LimitPanel(
    string Title,
    string XLabel,
    IReadOnlyList<string> Names,
    IReadOnlyList<Measure> Points,
    IReadOnlyList<LegendEntry> Styles
) : RowPanel(Title, XLabel, Names)
{
    public static LegendEntry Line { get; } = new("limit", Look.Ink, Swatch.Dashes);

    /// <summary>The side that breaks it is shaded.</summary>
    public double? Limit { get; init; }

    public bool IsFloor { get; init; }

    public override IReadOnlyList<string> Columns => ["series", "row", "value", "low", "high", "limit"];

    public override IEnumerable<object?[]> Rows =>
        Points.Select(
            object?[] (point, row) => [Styles[row].Name, Names[row], .. IntervalColumns.Values(point), Limit]
        );

    public override void Draw(Plot plot)
    {
        var range = Limit is null ? Limits(Points) : Limits(Points, Limit.Value);
        if (Limit is { } limit)
        {
            var left = IsFloor ? range.Min : limit;
            var right = IsFloor ? limit : range.Max;
            AddBox(plot, left, right, -Names.Count, 1, Look.Red.WithAlpha(0.08));
            AddLine(plot, [limit, limit], [-Names.Count, 1], Line.Color, width: 1.5f, dashed: true);
        }

        foreach (var (row, point) in Points.Index())
        {
            var style = Styles[row];
            AddLine(plot, EndsWithin(point, range), [-row, -row], style.Color, width: 2);
            plot.Add.Marker(point.Value, -row, style.Marker, size: 10, style.Color);
        }

        Frame(plot, range.Min, range.Max);
    }
}
