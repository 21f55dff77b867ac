using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>A panel with a named row for each of a few things, from the top down.</summary>
internal abstract record RowPanel(string Title, string XLabel, IReadOnlyList<string> Names) : Panel(Title, XLabel, "")
{
    public const int LongestName = 36;

    public override float Height => 84 + (28 * Names.Count);

    public override float Margin => 24 + (6.6f * Math.Min(LongestName, Names.Max(name => name.Length)));

    public override IEnumerable<ShortName> AxisNames => ShortName.Of(Names, LongestName);

    public override Panel Relabelled(Func<string, string> relabel) =>
        (RowPanel)base.Relabelled(relabel) with
        {
            Names = [.. Names.Select(relabel)],
        };

    protected void Frame(Plot plot, double left, double right)
    {
        plot.Axes.SetLimits(left, right, 0.4 - Names.Count, 0.6);
        plot.Grid.YAxisStyle.IsVisible = false;
        SetTicks(plot.Axes.Left, AxisNames.Select((name, row) => TickAt(-(double)row, name.Drawn)));
    }
}
