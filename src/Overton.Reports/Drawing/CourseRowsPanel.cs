using Overton.Reports.Text;
using Overton.Studies.Files;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>
/// A small curve over time in each row, all on one scale, with its last value. Unlike lines in one plot, curves that
/// coincide stay apart. The first row is the reference, and is traced in each of the others.
/// </summary>
internal sealed record CourseRowsPanel(
    string Title,
    IReadOnlyList<string> Names,
    IReadOnlyList<CourseRow> Courses,
    string Unit
) : RowPanel(Title, "Years", Names)
{
    private const double Floor = -0.38;
    private const double Room = 0.76;
    private const float LeastHeight = 230;

    public static LegendEntry Reference { get; } = new("no intervention (baseline)", Look.Faint, Swatch.Line);

    public static LegendEntry Arm { get; } = new("with the intervention", Colors.White.InterpolateRgb(Look.Red, 0.6));

    public static LegendEntry InForce { get; } = new("when it was in force", Look.Green, Swatch.Line);

    public override float Height => Math.Max(LeastHeight, base.Height - (2 * Names.Count));

    public override string Note => $"height of each row: {Text(Least)} to {Text(Greatest)}";

    public override IReadOnlyList<string> Columns => ["series", "years", "value"];

    public override IEnumerable<object?[]> Rows =>
        Courses.SelectMany(course =>
            course.Points.Select(object?[] (point) => [course.Name, Csv.Rounded(point.X), Csv.Rounded(point.Y)])
        );

    private IEnumerable<Coordinates> Points => Courses.SelectMany(course => course.Points);

    /// <summary>Values that the scale holds whatever the data.</summary>
    private double[] AlsoShow { get; init; } = [0];

    private IEnumerable<double> Values => Points.Select(point => point.Y).Concat(AlsoShow);

    private double Least => Values.Min();

    private double Greatest => Values.Max() > Least ? Values.Max() : Least + 1;

    /// <summary>The same panels, on one scale.</summary>
    public static IReadOnlyList<CourseRowsPanel> Aligned(IReadOnlyList<CourseRowsPanel> panels)
    {
        var values = panels.SelectMany(panel => panel.Values).ToList();
        return [.. panels.Select(panel => panel with { AlsoShow = [values.Min(), values.Max()] })];
    }

    public override void Draw(Plot plot)
    {
        var end = Points.Max(point => point.X);
        var scale = new CoordinateRange(Least, Greatest);
        foreach (var (row, course) in Courses.Index())
        {
            var floor = Floor - row;
            double[] Heights(CourseRow shown) =>
                [.. shown.Points.Select(point => floor + (Room * (point.Y - scale.Min) / scale.Span))];

            if (course.Points.Count == 0)
            {
                continue;
            }

            var zero = floor - (Room * scale.Min / scale.Span);
            var area = plot.Add.FillY(course.Years, [.. course.Points.Select(_ => zero)], Heights(course));
            area.FillColor = row == 0 ? Look.Grey.WithAlpha(0.4) : Arm.Color;
            area.LineWidth = 0;
            AddLine(plot, Courses[0].Years, Heights(Courses[0]), Reference.Color, width: 0.8f);
            AddLine(plot, course.Years, Heights(course), row == 0 ? Reference.Color : Look.Red, width: 1.4f);
            foreach (var span in course.InForce)
            {
                AddBox(plot, span.From, span.To, floor - 0.13, floor - 0.06, ForceRow.Paled(InForce.Color, span.Share));
            }

            var last = plot.Add.Text(Text(course.Points[^1].Y), 1.02 * end, -row);
            last.Alignment = Alignment.MiddleLeft;
            last.LabelFontSize = 13;
            last.LabelFontColor = Look.Ink;
        }

        // The room for the last values must do on a phone too.
        Frame(plot, 0, 1.28 * end);
        plot.HideGrid();
        SetTicks(plot.Axes.Bottom, RoundTicks(0, end));
    }

    private string Text(double value) => Say.Number(value, digits: Math.Abs(value) >= 99 ? 3 : 2) + Unit;
}

/// <summary>Values against years, and when an intervention was in force.</summary>
internal sealed record CourseRow(string Name, IReadOnlyList<Coordinates> Points, IReadOnlyList<ForceRow.Span> InForce)
{
    public double[] Years => [.. Points.Select(point => point.X)];
}
