using Overton.Studies;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

internal sealed record Series(LegendEntry Style, IReadOnlyList<Measure?> Points);

/// <summary>Values along one key, each with its interval as a band.</summary>
internal sealed record LinePanel(
    string Title,
    Scale X,
    string YLabel,
    IReadOnlyList<Series> Lines,
    params double[] AlsoShow
) : Panel(Title, X.Label, YLabel)
{
    public override float Footer => FittedTicks.ExtraHeight(X);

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
        double[] ends =
        [
            .. panels
                .SelectMany(panel => panel.Measures.SelectMany(point => (double[])[point.Value, point.Low, point.High]))
                .Where(double.IsFinite),
            0,
        ];
        return [.. panels.Select(panel => panel with { AlsoShow = [.. panel.AlsoShow, ends.Min(), ends.Max()] })];
    }

    private IEnumerable<Measure> Measures => Lines.SelectMany(line => line.Points).OfType<Measure>();

    public override void Draw(Plot plot)
    {
        var (low, high) = Limits(Measures, [0, .. AlsoShow]);
        foreach (var (number, line) in Lines.Index())
        {
            // At a named case the series stand side by side, since no line tells them apart.
            var shift = X.IsOrdered ? 0 : (number - ((Lines.Count - 1) / 2.0)) * Math.Min(0.15, 0.7 / Lines.Count);
            var points = X
                .Positions.Zip(line.Points)
                .Where(point => point.Second is not null)
                .Select(point => (X: point.First + shift, Y: point.Second!.Value))
                .ToList();
            if (points.Count == 0)
            {
                continue;
            }

            double[] xs = [.. points.Select(point => point.X)],
                lows = [.. points.Select(point => Math.Max(point.Y.Low, low))],
                highs = [.. points.Select(point => Math.Min(point.Y.High, high))];
            if (X.IsOrdered && points.Count > 1)
            {
                var band = plot.Add.FillY(xs, lows, highs);
                (band.FillColor, band.LineWidth) = (line.Style.Color.WithAlpha(0.13), 0);
                plot.MoveToBack(band);
            }
            else
            {
                Enumerable
                    .Range(0, xs.Length)
                    .ToList()
                    .ForEach(index =>
                        AddLine(
                            plot,
                            [xs[index], xs[index]],
                            [lows[index], highs[index]],
                            line.Style.Color.WithAlpha(0.35),
                            5
                        )
                    );
            }

            var drawn = AddLine(
                plot,
                xs,
                [.. points.Select(point => point.Y.Value)],
                line.Style.Color,
                X.IsOrdered ? 1.8f : 0
            );
            (drawn.MarkerShape, drawn.MarkerSize) = (line.Style.Marker, points.Count > 40 ? 0 : 6.5f);
        }

        var room = X.IsOrdered ? Math.Max(0.04 * (X.Positions.Max() - X.Positions.Min()), 1e-9) : 0.5;
        plot.Axes.SetLimits(X.Positions.Min() - room, X.Positions.Max() + room, low, high);
        if (X.TicksAtValues)
        {
            plot.Axes.Bottom.TickGenerator = new FittedTicks(X, X.Positions);
        }
    }
}
