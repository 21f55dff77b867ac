using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>A panel with a named row for each of a few things, from the top down.</summary>
internal abstract record RowPanel(string Title, string XLabel, IReadOnlyList<string> Names) : Panel(Title, XLabel, "")
{
    private const int LongestName = 36;

    public override float Height => 84 + (28 * Names.Count);

    public override float Margin => 24 + (6.6f * Math.Min(LongestName, Names.Max(name => name.Length)));

    protected void Frame(Plot plot, double left, double right)
    {
        plot.Axes.SetLimits(left, right, 0.4 - Names.Count, 0.6);
        plot.Grid.YAxisStyle.IsVisible = false;
        SetTicks(plot.Axes.Left, Names.Select((name, row) => (-(double)row, Say.Short(name, LongestName))));
    }
}

/// <summary>A point and an interval in each row, for one series or several.</summary>
internal sealed record IntervalPanel(
    string Title,
    string XLabel,
    IReadOnlyList<string> Names,
    IReadOnlyList<Series> Sets,
    params double[] AlsoShow
) : RowPanel(Title, XLabel, Names)
{
    /// <summary>Draws a bar from 0 to each value, red where it is negative.</summary>
    public bool Bars { get; init; }

    public override IReadOnlyList<string> Columns => ["series", "row", "value", "low", "high"];

    public override IEnumerable<object?[]> Rows =>
        Sets.SelectMany(set =>
            set.Points.Select(object?[] (point, row) => [set.Style.Name, Names[row], .. IntervalColumns.Values(point)])
        );

    public override void Draw(Plot plot)
    {
        var (left, right) = Limits(Sets.SelectMany(set => set.Points).OfType<Measure>(), [0, .. AlsoShow]);
        plot.Add.VerticalLine(0, 1, Look.Faint);
        foreach (var (index, set) in Sets.Index())
        {
            foreach (var (row, point) in set.Points.Index())
            {
                var y = -row - (0.6 * (((index + 0.5) / Sets.Count) - 0.5));
                if (point is var (value, low, high))
                {
                    if (Bars)
                    {
                        AddBox(
                            plot,
                            Math.Min(value, 0),
                            Math.Max(value, 0),
                            y - 0.33,
                            y + 0.33,
                            (value < 0 ? Look.Red : set.Style.Color).WithAlpha(0.35)
                        );
                    }

                    AddLine(plot, [Math.Max(low, left), Math.Min(high, right)], [y, y], set.Style.Color, 2);
                    plot.Add.Marker(value, y, set.Style.Marker, 9, set.Style.Color);
                }
            }
        }

        Frame(plot, left, right);
    }
}

/// <summary>The shares of the three outcomes, in per cent, as one bar a row.</summary>
internal sealed record OutcomeBarsPanel(string Title, IReadOnlyList<string> Names, IReadOnlyList<double[]> Shares)
    : RowPanel(Title, "Runs, %", Names)
{
    public override IReadOnlyList<string> Columns => ["row", "consensus", "constrained", "runaway"];

    public override IEnumerable<object?[]> Rows =>
        Shares.Select(object?[] (shares, row) => [Names[row], .. shares.Select(share => Csv.Rounded(share))]);

    public override void Draw(Plot plot)
    {
        foreach (var (row, shares) in Shares.Index())
        {
            // Runaway comes first, so that the share that matters most starts from a common edge.
            var left = 0.0;
            foreach (var outcome in Enum.GetValues<Outcome>().Reverse().Where(outcome => shares[(int)outcome] > 0))
            {
                AddBox(plot, left, left += shares[(int)outcome], -row - 0.36, -row + 0.36, Look.Of(outcome));
            }
        }

        Frame(plot, 0, 100);
    }
}
