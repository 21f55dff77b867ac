using Overton.Studies.Files;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>The per cent of values in each of some equal bins. A bin holds its upper edge.</summary>
internal sealed record HistogramPanel(
    string Title,
    string XLabel,
    string YLabel,
    IReadOnlyList<double> Values,
    double Start,
    double BinWidth,
    int Bins
) : Panel(Title, XLabel, YLabel)
{
    public override IReadOnlyList<string> Columns => ["above", "up_to", "percent"];

    public override IEnumerable<object?[]> Rows =>
        Percents()
            .Select(
                object?[] (percent, bin) => [Csv.Rounded(Edge(bin)), Csv.Rounded(Edge(bin + 1)), Csv.Rounded(percent)]
            );

    public override void Draw(Plot plot)
    {
        var percents = Percents();
        foreach (var (bin, percent) in percents.Index().Where(bin => bin.Item > 0))
        {
            AddBox(plot, Edge(bin + 0.06), Edge(bin + 0.94), 0, percent, Look.Blue);
        }

        plot.Axes.SetLimits(Start, Edge(Bins), 0, 1.05 * Math.Max(1, percents.Max()));
    }

    private double[] Percents()
    {
        // Without the allowance, rounding could put a value on an edge in the bin above.
        const double Allowance = 1e-9;
        int BinOf(double value) => (int)Math.Ceiling(((value - Start) / BinWidth) - Allowance) - 1;

        var counts = Values.CountBy(BinOf).ToDictionary();
        var total = Math.Max(1, Values.Count);
        return [.. Enumerable.Range(0, Bins).Select(bin => 100.0 * counts.GetValueOrDefault(bin) / total)];
    }

    private double Edge(double bin) => Start + (bin * BinWidth);
}
