using Overton.Studies;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>One plot of a figure, with the numbers that it shows.</summary>
internal abstract record Panel(string Title, string XLabel, string YLabel)
{
    public abstract IReadOnlyList<string> Columns { get; }

    public abstract IEnumerable<object?[]> Rows { get; }

    public virtual float Height => 250;

    /// <summary>The room left of the plot, for its labels.</summary>
    public virtual float Margin => 62;

    /// <summary>More room below the plot, for labels of several lines.</summary>
    public virtual float Footer => 0;

    /// <summary>Whether it has so many marks that a page is better off with a bitmap.</summary>
    public virtual bool Dense => false;

    public abstract void Draw(Plot plot);

    protected static void SetTicks(IAxis axis, IEnumerable<(double At, string Text)> ticks) =>
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual([
            .. ticks.Select(tick => new Tick(tick.At, tick.Text, isMajor: true)),
        ]);

    protected static void AddBox(
        Plot plot,
        double left,
        double right,
        double bottom,
        double top,
        Color fill,
        float outline = 0
    )
    {
        var box = plot.Add.Rectangle(left, right, bottom, top);
        (box.FillColor, box.LineColor, box.LineWidth) = (fill, Look.Rule, outline);
    }

    protected static ScottPlot.Plottables.Scatter AddLine(
        Plot plot,
        double[] xs,
        double[] ys,
        Color color,
        float width,
        bool dashed = false
    )
    {
        var line = plot.Add.ScatterLine(xs, ys, color);
        (line.LineWidth, line.LinePattern) = (width, dashed ? LinePattern.DenselyDashed : LinePattern.Solid);
        return line;
    }

    /// <summary>Limits with a little room, that hold every finite end of these intervals and the given values.</summary>
    protected static (double Low, double High) Limits(IEnumerable<Measure> measures, params double[] also)
    {
        double[] values =
        [
            .. measures
                .SelectMany(measure => (double[])[measure.Value, measure.Low, measure.High])
                .Where(double.IsFinite),
            .. also,
        ];
        var (low, high) = (values.Min(), values.Max());
        var room = high > low ? 0.05 * (high - low) : 1;
        return (low - room, high + room);
    }
}
