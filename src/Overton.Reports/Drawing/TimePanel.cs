using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>
/// Means over time with their bands, under a strip that says when interventions were in force. <c>Top</c> is the
/// greatest value that it must hold.
/// </summary>
internal sealed record TimePanel(string Title, string YLabel, IReadOnlyList<TimeLine> Lines, Timing Timing, double Top)
    : Panel(Title, "Years", YLabel)
{
    private const int MostVectorSamples = 1000;
    private const double FullShade = 0.3;

    public static LegendEntry InForce { get; } = new("in force (paler: in fewer runs, or more briefly)", ShadeOf(1));

    public static LegendEntry Start { get; } = new("start", Look.Green, Swatch.Marker, MarkerShape.FilledTriangleDown);

    public static LegendEntry Lifting { get; } = new("lifting", Look.Red, Swatch.Marker, MarkerShape.FilledTriangleUp);

    public override string Note => Timing.Summary;

    public override float Height => 215;

    public override bool Dense => Lines.Any(line => line.Years.Count > MostVectorSamples);

    public override IReadOnlyList<string> Columns => ["series", "years", "value", "low", "high"];

    public override IEnumerable<object?[]> Rows
    {
        get
        {
            foreach (var line in Lines)
            {
                foreach (var (years, point) in line.Years.Zip(line.Points))
                {
                    yield return [line.Style.Name, Csv.Rounded(years), .. IntervalColumns.Values(point)];
                }
            }

            foreach (var years in Timing.Starts)
            {
                yield return [Start.Name, Csv.Rounded(years), null, null, null];
            }

            foreach (var years in Timing.Liftings)
            {
                yield return [Lifting.Name, Csv.Rounded(years), null, null, null];
            }
        }
    }

    public override IEnumerable<ForceRow> Shading =>
        [new(null, InForce with { Name = ForceRow.Any }, Timing.InForce), .. Timing.Each];

    public override void Draw(Plot plot)
    {
        var lowest = Lines.SelectMany(line => line.Points).Min(point => point?.Value) ?? 0;
        var bottom = Math.Min(0, lowest);
        var height = Top - bottom;

        // The marks have two rows of their own above the data.
        var strip = new CoordinateRange(Top + (0.06 * height), Top + (0.24 * height));
        foreach (var span in Timing.InForce)
        {
            AddBox(plot, span.From, span.To, strip.Min, strip.Max, ShadeOf(span.Share));
        }

        var rows = new CoordinateRange(strip.Max, strip.Max + (height * ForceRow.RoomFor(Timing.Each.Count)));
        AddRows(plot, Timing.Each, rows);
        if (!Timing.IsCrowded)
        {
            Mark(plot, Timing.Starts, Top + (0.19 * height), Start);
            Mark(plot, Timing.Liftings, Top + (0.11 * height), Lifting);
        }

        foreach (var line in Lines)
        {
            DrawBands(plot, line, new CoordinateRange(bottom, Top));
            DrawLoneMeans(plot, line);
        }

        // Lines come last, since the library would carry their dashes over to a marker.
        foreach (var line in Lines)
        {
            DrawMeans(plot, line);
        }

        plot.Grid.XAxisStyle.IsVisible = false;
        var end = Lines[0].Years[^1];
        plot.Axes.SetLimits(-0.02 * end, 1.02 * end, bottom - (0.04 * height), rows.Max);
        SetTicks(plot.Axes.Left, RoundTicks(bottom, Top));
    }

    private static Color ShadeOf(double share) =>
        ForceRow.Paled(Colors.White.InterpolateRgb(Look.Green, FullShade), share);

    private static void Mark(Plot plot, IReadOnlyList<double> times, double y, LegendEntry style)
    {
        foreach (var years in times)
        {
            plot.Add.Marker(years, y, style.Marker, size: 7, style.Color);
        }
    }

    /// <summary>The samples of each stretch whose points can be drawn; nothing bridges a gap.</summary>
    private static IEnumerable<List<int>> Stretches(TimeLine line, Func<Measure, bool> canDraw)
    {
        List<List<int>> stretches =
        [
            [],
        ];
        foreach (var (sample, point) in line.Points.Index())
        {
            if (point is { } defined && canDraw(defined))
            {
                stretches[^1].Add(sample);
            }
            else if (stretches[^1].Count > 0)
            {
                stretches.Add([]);
            }
        }

        return stretches.Where(stretch => stretch.Count > 0);
    }

    /// <summary>One run gives no interval, and so no band.</summary>
    private static void DrawBands(Plot plot, TimeLine line, CoordinateRange limits)
    {
        var color = line.Style.Color.WithAlpha(0.18);
        foreach (var samples in Stretches(line, point => double.IsFinite(point.High - point.Low)))
        {
            List<Measure> points = [.. samples.Select(sample => line.Points[sample]!.Value)];
            double[] years = [.. samples.Select(sample => line.Years[sample])];
            double[] lows = [.. points.Select(point => Math.Max(point.Low, limits.Min))];
            double[] highs = [.. points.Select(point => Math.Min(point.High, limits.Max))];
            if (samples.Count == 1)
            {
                AddLine(plot, [years[0], years[0]], [lows[0], highs[0]], color, width: 3);
                continue;
            }

            var band = plot.Add.FillY(years, lows, highs);
            band.FillColor = color;
            band.LineWidth = 0;
        }
    }

    private static void DrawLoneMeans(Plot plot, TimeLine line)
    {
        foreach (var samples in Stretches(line, _ => true))
        {
            if (samples is [var only] && line.Points[only] is { } point)
            {
                plot.Add.Marker(line.Years[only], point.Value, MarkerShape.FilledCircle, size: 4, line.Style.Color);
            }
        }
    }

    private static void DrawMeans(Plot plot, TimeLine line)
    {
        var dashed = line.Style.Swatch == Swatch.Dashes;
        foreach (var samples in Stretches(line, _ => true).Where(samples => samples.Count > 1))
        {
            double[] years = [.. samples.Select(sample => line.Years[sample])];
            double[] values = [.. samples.Select(sample => line.Points[sample]!.Value.Value)];

            // The dashes are the wider, so that they still show where the lines coincide.
            AddLine(plot, years, values, line.Style.Color, dashed ? 3.5f : 1.8f, dashed);
        }
    }
}

/// <summary>Values at their times. A point is null where it is undefined.</summary>
internal sealed record TimeLine(LegendEntry Style, IReadOnlyList<double> Years, IReadOnlyList<Measure?> Points);
