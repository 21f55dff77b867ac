using Overton.Studies;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>Values along one key, each with its interval as a band.</summary>
internal sealed record LinePanel(
    string Title,
    Scale X,
    string YLabel,
    IReadOnlyList<Series> Lines,
    params double[] AlsoShow
) : ScalePanel(Title, X, YLabel)
{
    private const int MostMarkers = 40;

    public IReadOnlyList<LegendEntry> Legend => [.. Lines.Select(line => line.Style)];

    public override IReadOnlyList<string> Columns => ["series", "x", "value", "low", "high"];

    public override IEnumerable<object?[]> Rows =>
        Lines.SelectMany(line =>
            line.Points.Select(
                object?[] (point, index) => [line.Style.Name, X.Values[index], .. IntervalColumns.Values(point)]
            )
        );

    /// <summary>The same panels, on one vertical scale.</summary>
    public static IReadOnlyList<LinePanel> Aligned(IReadOnlyList<LinePanel> panels)
    {
        double[] ends = [.. FiniteValues(panels.SelectMany(panel => panel.Measures)), 0];
        return [.. panels.Select(panel => panel with { AlsoShow = [.. panel.AlsoShow, ends.Min(), ends.Max()] })];
    }

    /// <summary>A panel for each line, on one vertical scale.</summary>
    public IReadOnlyList<LinePanel> Apart() =>
        Aligned([.. Lines.Select(line => this with { Title = line.Style.Name, Lines = [line] })]);

    private IEnumerable<Measure> Measures => Lines.SelectMany(line => line.Points).OfType<Measure>();

    public override void Draw(Plot plot)
    {
        var limits = Limits(Measures, [0, .. AlsoShow]);
        foreach (var (number, line) in Lines.Index())
        {
            DrawSeries(plot, line, ShiftOf(number), limits);
        }

        var left = X.Positions.Min();
        var right = X.Positions.Max();
        var room = X.IsOrdered ? Math.Max(0.04 * (right - left), 1e-9) : 0.5;
        plot.Axes.SetLimits(left - room, right + room, limits.Min, limits.Max);
        if (X.Marks is { } marks)
        {
            var places = X.IsOrdered ? [.. marks.Values.Cast<double>().Select(X.PositionOf)] : X.Positions;
            plot.Axes.Bottom.TickGenerator = new FittedTicks(marks, places);
        }
    }

    /// <summary>At a named case the series stand side by side, since no line tells them apart.</summary>
    private double ShiftOf(int series)
    {
        if (X.IsOrdered)
        {
            return 0;
        }

        var middle = (Lines.Count - 1) / 2.0;
        var spacing = Math.Min(0.15, 0.7 / Lines.Count);
        return (series - middle) * spacing;
    }

    private void DrawSeries(Plot plot, Series series, double shift, CoordinateRange limits)
    {
        var positions = X.Positions;
        var defined = Enumerable.Range(0, positions.Count).Where(index => series.Points[index] is not null);
        double[] xs = [.. defined.Select(index => positions[index] + shift)];
        if (xs.Length == 0)
        {
            return;
        }

        var points = series.Points.OfType<Measure>().ToList();
        double[] values = [.. points.Select(point => point.Value)];
        double[] lows = [.. points.Select(point => Math.Max(point.Low, limits.Min))];
        double[] highs = [.. points.Select(point => Math.Min(point.High, limits.Max))];
        var color = series.Style.Color;
        if (series.IsReference)
        {
            var reach = X.IsOrdered ? 0 : 0.5;
            double[] ends = [positions[0] - reach, positions[^1] + reach];
            AddBox(plot, ends[0], ends[1], lows[0], highs[0], color.WithAlpha(0.1));
            AddLine(plot, ends, [values[0], values[0]], color, width: 1.8f, dashed: true);
            return;
        }

        if (X.IsOrdered && xs.Length > 1)
        {
            var band = plot.Add.FillY(xs, lows, highs);
            band.FillColor = color.WithAlpha(0.24);
            band.LineWidth = 0;
            plot.MoveToBack(band);
        }
        else
        {
            for (var index = 0; index < xs.Length; index++)
            {
                AddLine(plot, [xs[index], xs[index]], [lows[index], highs[index]], color.WithAlpha(0.55), width: 5);
            }
        }

        var line = AddLine(plot, xs, values, color, width: X.IsOrdered ? 1.8f : 0);
        line.MarkerShape = series.Style.Marker;
        line.MarkerSize = xs.Length > MostMarkers ? 0 : 6.5f;
    }
}
