using Overton.Studies.Files;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>The per cent of values in each of some equal bins. A bin holds its upper edge.</summary>
internal sealed record HistogramPanel(
    string Title,
    string XLabel,
    string YLabel,
    double Start,
    double BinWidth,
    IReadOnlyList<double> Percents
) : Panel(Title, XLabel, YLabel)
{
    public override IReadOnlyList<string> Columns => ["above", "up_to", "percent"];

    public override IEnumerable<object?[]> Rows =>
        Percents.Select(
            object?[] (percent, bin) => [Csv.Rounded(Edge(bin)), Csv.Rounded(Edge(bin + 1)), Csv.Rounded(percent)]
        );

    public static HistogramPanel Of(
        string title,
        string xLabel,
        string yLabel,
        IReadOnlyList<double> values,
        double start,
        double binWidth,
        int bins
    )
    {
        // Without the allowance, rounding could put a value on an edge in the bin above.
        const double Allowance = 1e-9;
        int BinOf(double value) => (int)Math.Ceiling(((value - start) / binWidth) - Allowance) - 1;

        var counts = values.CountBy(BinOf).ToDictionary();
        var total = Math.Max(1, values.Count);
        var percents = Enumerable.Range(0, bins).Select(bin => 100.0 * counts.GetValueOrDefault(bin) / total);
        return new HistogramPanel(title, xLabel, yLabel, start, binWidth, [.. percents]);
    }

    public override void Draw(Plot plot)
    {
        foreach (var (bin, percent) in Percents.Index().Where(bin => bin.Item > 0))
        {
            AddBox(plot, Edge(bin + 0.06), Edge(bin + 0.94), 0, percent, Look.Blue);
        }

        plot.Axes.SetLimits(Start, Edge(Percents.Count), 0, 1.05 * Math.Max(1, Percents.Max()));
    }

    private double Edge(double bin) => Start + (bin * BinWidth);
}
