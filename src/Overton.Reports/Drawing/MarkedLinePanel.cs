using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>Lines with one place marked, and an interval around it. Places are indexes into the scale.</summary>
internal sealed record MarkedLinePanel(LinePanel Lines, int At, int From, int To)
    : ScalePanel(Lines.Title, Lines.X, Lines.YLabel)
{
    public static LegendEntry Mark { get; } = new("answer", Look.Blue, Swatch.Dashes);

    public static LegendEntry Interval { get; } = new("where it may lie", Look.Blue.WithAlpha(0.14));

    public override IReadOnlyList<string> Columns => Lines.Columns;

    public override IEnumerable<object?[]> Rows =>
        [.. Lines.Rows, RowOf(Mark, At), RowOf(Interval, From), RowOf(Interval, To)];

    public override void Draw(Plot plot)
    {
        Lines.Draw(plot);
        var limits = plot.Axes.GetLimits();
        var positions = X.Positions;
        AddBox(plot, positions[From], positions[To], limits.Bottom, limits.Top, Interval.Color);
        AddLine(plot, [positions[At], positions[At]], [limits.Bottom, limits.Top], Mark.Color, width: 2, dashed: true);
    }

    private object?[] RowOf(LegendEntry series, int place) => [series.Name, X.Values[place], null, null, null];
}
