using Overton.Studies;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>A point and an interval in each row, for one series or several.</summary>
internal sealed record IntervalPanel(
    string Title,
    string XLabel,
    IReadOnlyList<string> Names,
    IReadOnlyList<Series> Sets,
    params double[] AlsoShow
) : RowPanel(Title, XLabel, Names)
{
    /// <summary>Draws a bar from 0 to each value, red where it is negative.</summary>
    public bool Bars { get; init; }

    public override IReadOnlyList<string> Columns => ["series", "row", "value", "low", "high"];

    public override IEnumerable<object?[]> Rows =>
        Sets.SelectMany(set =>
            set.Points.Select(object?[] (point, row) => [set.Style.Name, Names[row], .. IntervalColumns.Values(point)])
        );

    public override void Draw(Plot plot)
    {
        var limits = Limits(Sets.SelectMany(set => set.Points).OfType<Measure>(), [0, .. AlsoShow]);
        plot.Add.VerticalLine(0, 1, Look.Faint);
        foreach (var (index, set) in Sets.Index())
        {
            foreach (var (row, point) in set.Points.Index())
            {
                // The series of a row share the middle 60% of its height.
                var offset = 0.6 * (((index + 0.5) / Sets.Count) - 0.5);
                var y = -row - offset;
                if (point is { } measure)
                {
                    DrawPoint(plot, measure, y, set.Style, limits);
                }
            }
        }

        Frame(plot, limits.Min, limits.Max);
    }

    private void DrawPoint(Plot plot, Measure point, double y, LegendEntry style, CoordinateRange limits)
    {
        const double HalfBar = 0.33;
        if (Bars)
        {
            var color = point.Value < 0 ? Look.Red : style.Color;
            var left = Math.Min(point.Value, 0);
            var right = Math.Max(point.Value, 0);
            AddBox(plot, left, right, y - HalfBar, y + HalfBar, color.WithAlpha(0.55));
        }

        AddLine(plot, EndsWithin(point, limits), [y, y], style.Color, width: 2);
        plot.Add.Marker(point.Value, y, style.Marker, size: 9, style.Color);
    }
}
