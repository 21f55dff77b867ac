using Overton.Studies;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>One plot of a figure, with the numbers that it shows.</summary>
internal abstract record Panel(string Title, string XLabel, string YLabel)
{
    public abstract IReadOnlyList<string> Columns { get; }

    public abstract IEnumerable<object?[]> Rows { get; }

    /// <summary>When interventions were in force, in a panel over time.</summary>
    public virtual IEnumerable<ForceRow> Shading => [];

    /// <summary>A remark under the title.</summary>
    public virtual string Note => "";

    public virtual float Height => 250;

    /// <summary>The room left of the plot, for its labels.</summary>
    public virtual float Margin => 62;

    /// <summary>More room below the plot, for labels of several lines.</summary>
    public virtual float Footer => 0;

    /// <summary>Whether it has so many marks that a page is better off with a bitmap.</summary>
    public virtual bool Dense => false;

    /// <summary>The narrowest that it can be drawn beside others.</summary>
    public virtual float LeastWidth => Margin + 140;

    /// <summary>The names on its axes, each with the text that is drawn for it.</summary>
    public virtual IEnumerable<ShortName> AxisNames => [];

    public abstract void Draw(Plot plot);

    /// <summary>The same panel, with every text that may hold a user's name changed.</summary>
    public virtual Panel Relabelled(Func<string, string> relabel) =>
        this with
        {
            Title = relabel(Title),
            XLabel = relabel(XLabel),
            YLabel = relabel(YLabel),
        };

    protected static Tick TickAt(double position, string label) => new(position, label, isMajor: true);

    protected static void SetTicks(IAxis axis, IEnumerable<Tick> ticks) =>
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual([.. ticks]);

    /// <summary>Automatic ticks would run on into the room for marks beside the data, as in 120%.</summary>
    protected static IEnumerable<Tick> RoundTicks(double bottom, double top) =>
        RoundSteps.Between(bottom, top, most: 4).Select(value => TickAt(value, Text.Say.Number(value)));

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
        box.FillColor = fill;
        box.LineColor = Look.Rule;
        box.LineWidth = outline;
    }

    /// <summary>The rows share the strip, with the first at the top.</summary>
    protected static void AddRows(Plot plot, IReadOnlyList<ForceRow> rows, CoordinateRange strip)
    {
        foreach (var (index, row) in rows.Index())
        {
            var height = strip.Span / rows.Count;
            var top = strip.Max - (index * height);
            foreach (var span in row.Spans)
            {
                var color = ForceRow.Paled(row.Style.Color, span.Share);
                AddBox(plot, span.From, span.To, top - (0.8 * height), top, color);
            }
        }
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
        line.LineWidth = width;
        line.LinePattern = dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        return line;
    }

    /// <summary>
    /// Limits with a little room, that hold every finite end of these intervals and the given values.
    /// </summary>
    protected static CoordinateRange Limits(IEnumerable<Measure> measures, params double[] also)
    {
        double[] values = [.. FiniteValues(measures), .. also];
        var low = values.Min();
        var high = values.Max() > low ? values.Max() : low + 1;
        return Widened(new CoordinateRange(low, high), 0.05);
    }

    protected static CoordinateRange Widened(CoordinateRange range, double share) =>
        new(range.Min - (share * range.Span), range.Max + (share * range.Span));

    protected static double[] EndsWithin(Measure measure, CoordinateRange range) =>
        [Math.Max(measure.Low, range.Min), Math.Min(measure.High, range.Max)];

    protected static IEnumerable<double> FiniteValues(IEnumerable<Measure> measures) =>
        measures.SelectMany(measure => new[] { measure.Value, measure.Low, measure.High }).Where(double.IsFinite);
}
