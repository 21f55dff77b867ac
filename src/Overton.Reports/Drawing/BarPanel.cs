using Overton.Studies.Files;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>Exact values, which have no interval.</summary>
internal sealed record BarSeries(LegendEntry Style, IReadOnlyList<double> Values);

/// <summary>Bars side by side at each of some named cases.</summary>
internal sealed record BarPanel(string Title, Scale X, string YLabel, IReadOnlyList<BarSeries> Sets)
    : ScalePanel(Title, X, YLabel)
{
    private const double GroupWidth = 0.8;

    public override IReadOnlyList<string> Columns => ["series", "x", "value"];

    public override IEnumerable<object?[]> Rows =>
        Sets.SelectMany(set =>
            set.Values.Select(object?[] (value, index) => [set.Style.Name, X.Values[index], Csv.Rounded(value)])
        );

    public override void Draw(Plot plot)
    {
        var width = GroupWidth / Sets.Count;
        foreach (var (number, set) in Sets.Index())
        {
            foreach (var (index, value) in set.Values.Index().Where(bar => bar.Item > 0))
            {
                var left = index - (GroupWidth / 2) + (number * width);
                AddBox(plot, left, left + width, 0, value, set.Style.Color);
            }
        }

        plot.Grid.XAxisStyle.IsVisible = false;
        plot.Axes.SetLimits(-0.5, X.Values.Count - 0.5, 0, 1.05 * Sets.Max(set => set.Values.Max()));
        plot.Axes.Bottom.TickGenerator = new FittedTicks(X, X.Positions);
    }
}
