using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>
/// Means over time with their bands, in front of a shading that says when interventions were in force. <c>Top</c> is
/// the greatest value that it must hold.
/// </summary>
internal sealed record TimePanel(
    string Title,
    string YLabel,
    IReadOnlyList<double> Years,
    IReadOnlyList<Series> Lines,
    Timing Timing,
    double Top
) : Panel(Title, "Years", YLabel)
{
    private const int MostVectorSamples = 1000;
    private const double FullShade = 0.16;

    public static LegendEntry InForce { get; } =
        new("in force (paler: in fewer runs)", Look.Green.WithAlpha(FullShade));

    public static LegendEntry Start { get; } = new("start", Look.Green, Swatch.Marker, MarkerShape.FilledTriangleDown);

    public static LegendEntry Lifting { get; } = new("lifting", Look.Red, Swatch.Marker, MarkerShape.FilledTriangleUp);

    public override string Note => Timing.Summary;

    public override float Height => 215;

    public override bool Dense => Years.Count > MostVectorSamples;

    public override IReadOnlyList<string> Columns => ["series", "years", "value", "low", "high"];

    public override IEnumerable<object?[]> Rows
    {
        get
        {
            foreach (var line in Lines)
            {
                foreach (var (years, point) in Years.Zip(line.Points))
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

    public override void Draw(Plot plot)
    {
        var lowest = Lines.SelectMany(line => line.Points).Min(point => point?.Value) ?? 0;
        var bottom = Math.Min(0, lowest);
        var height = Top - bottom;

        // The marks have two rows of their own above the data.
        var frame = new CoordinateRange(bottom - (0.04 * height), Top + (0.22 * height));
        Shade(plot, frame);
        foreach (var line in Lines)
        {
            foreach (var stretch in Stretches(line))
            {
                DrawStretch(plot, line, stretch, new CoordinateRange(bottom, Top));
            }
        }

        Mark(plot, Timing.Starts, Top + (0.17 * height), Start);
        Mark(plot, Timing.Liftings, Top + (0.08 * height), Lifting);
        plot.Grid.XAxisStyle.IsVisible = false;
        plot.Axes.SetLimits(-0.02 * Years[^1], 1.02 * Years[^1], frame.Min, frame.Max);
        SetTicks(plot.Axes.Left, RoundTicks(bottom, Top));
    }

    /// <summary>Automatic ticks would run on into the marks' rows, as in 120%.</summary>
    private static IEnumerable<Tick> RoundTicks(double bottom, double top)
    {
        var least = (top - bottom) / 4;
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * new[] { 1, 2, 2.5, 5, 10 }.First(factor => factor * power >= 0.999 * least);
        for (var count = Math.Ceiling(bottom / step); count * step <= top + (step / 1000); count++)
        {
            // Adding 0 turns a negative zero into a plain one.
            var value = (count * step) + 0;
            yield return TickAt(value, Text.Say.Number(value));
        }
    }

    private static void Mark(Plot plot, IReadOnlyList<double> times, double y, LegendEntry style)
    {
        foreach (var years in times)
        {
            plot.Add.Marker(years, y, style.Marker, size: 7, style.Color);
        }
    }

    /// <summary>The samples of each stretch in which the measure is defined; no line bridges a gap.</summary>
    private static IEnumerable<List<int>> Stretches(Series line)
    {
        List<List<int>> stretches =
        [
            [],
        ];
        foreach (var (sample, point) in line.Points.Index())
        {
            if (point is not null)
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

    private void Shade(Plot plot, CoordinateRange frame)
    {
        var shares = Timing.InForce;
        var first = 0;
        for (var end = 1; end <= shares.Count; end++)
        {
            if (end < shares.Count && shares[end] == shares[first])
            {
                continue;
            }

            if (shares[first] > 0)
            {
                var partLength = Years[^1] / shares.Count;
                var color = Look.Green.WithAlpha(FullShade * shares[first]);
                AddBox(plot, first * partLength, end * partLength, frame.Min, frame.Max, color);
            }

            first = end;
        }
    }

    private void DrawStretch(Plot plot, Series line, List<int> samples, CoordinateRange limits)
    {
        List<Measure> points = [.. samples.Select(sample => line.Points[sample]!.Value)];
        double[] years = [.. samples.Select(sample => Years[sample])];
        double[] values = [.. points.Select(point => point.Value)];
        double[] lows = [.. points.Select(point => Math.Max(point.Low, limits.Min))];
        double[] highs = [.. points.Select(point => Math.Min(point.High, limits.Max))];
        var color = line.Style.Color;
        if (samples.Count == 1)
        {
            AddLine(plot, [years[0], years[0]], [lows[0], highs[0]], color.WithAlpha(0.2), width: 3);
            plot.Add.Marker(years[0], values[0], MarkerShape.FilledCircle, size: 4, color);
            return;
        }

        var band = plot.Add.FillY(years, lows, highs);
        band.FillColor = color.WithAlpha(0.2);
        band.LineWidth = 0;

        // The dashes are the wider, so that they still show where the lines coincide.
        var dashed = line.Style.Swatch == Swatch.Dashes;
        AddLine(plot, years, values, color, dashed ? 3 : 1.8f, dashed);
    }
}
