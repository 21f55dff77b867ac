using Overton.Studies.Files;
using ScottPlot;

namespace Overton.Reports.Drawing;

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
                var right = left + shares[(int)outcome];
                AddBox(plot, left, right, -row - 0.36, -row + 0.36, Look.Of(outcome));
                left = right;
            }
        }

        Frame(plot, 0, 100);
    }
}
