using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>A grid of two keys, indexed [x, y]. Cells are drawn as rectangles, since a heat map blurs in SVG.</summary>
internal sealed record MapPanel(string Title, Scale X, Scale Y, MapCell[,] Cells)
    : ScalePanel(Title, X with { IsLog = false }, Y.Label)
{
    private const int MostRowLabels = 12;
    private const int MostVectorCells = 2000;
    private const double DarkLuminance = 0.56;
    private const string Unswept = "any";

    /// <summary>If not, the columns are all alike, and are drawn as one.</summary>
    public bool XApplies { get; init; } = true;

    /// <summary>If not, the rows are all alike, and are drawn as one.</summary>
    public bool YApplies { get; init; } = true;

    public override string Note =>
        Places.Any(place => Cells[place.X, place.Y].Tie is not null) ? "two colours: half of the runs each" : "";

    public override IEnumerable<ShortName> AxisNames => [.. X.ShortNames, .. Y.ShortNames];

    public override IReadOnlyList<string> Columns => ["x", "y", "value"];

    public override IEnumerable<object?[]> Rows =>
        Places.Select(object?[] (place) => [X.Values[place.X], Y.Values[place.Y], Cells[place.X, place.Y].Value]);

    public override float Height => 290;

    public override float Margin => Math.Max(62, 36 + (6.5f * Y.Texts.Max(text => text.Length)));

    public override bool Dense => Cells.Length > MostVectorCells;

    private IEnumerable<Place> Places =>
        Enumerable
            .Range(0, X.Values.Count)
            .SelectMany(x => Enumerable.Range(0, Y.Values.Count).Select(y => new Place(x, y)));

    public override Panel Relabelled(Func<string, string> relabel) =>
        (MapPanel)base.Relabelled(relabel) with
        {
            Y = Y.Relabelled(relabel),
        };

    public override void Draw(Plot plot)
    {
        var across = XApplies ? X : new Scale(X.Label, [0], [Unswept]);
        var up = YApplies ? Y : new Scale(Y.Label, [0], [Unswept]);
        foreach (var (x, y) in Places.Where(place => place.X < across.Rows.Count && place.Y < up.Rows.Count))
        {
            var cell = Cells[x, y];
            AddBox(plot, x - 0.5, x + 0.5, y - 0.5, y + 0.5, cell.Color, Dense ? 0 : 0.6f);
            if (cell.Tie is { } tie)
            {
                Coordinates[] corners = [new(x - 0.5, y - 0.5), new(x - 0.5, y + 0.5), new(x + 0.5, y - 0.5)];
                var half = plot.Add.Polygon(corners);
                half.FillColor = tie;
                half.LineColor = Look.Rule;
                half.LineWidth = Dense ? 0 : 0.6f;
            }

            if (cell.Text is not null)
            {
                var text = plot.Add.Text(cell.Text, x, y);
                text.Alignment = Alignment.MiddleCenter;
                text.LabelFontSize = 13;
                text.LabelFontColor = cell.Color.Luminance < DarkLuminance ? Colors.White : Look.Ink;
            }
        }

        plot.HideGrid();
        plot.Axes.SetLimits(-0.5, across.Rows.Count - 0.5, -0.5, up.Rows.Count - 0.5);
        var columns = across.Rows.Select((_, column) => (double)column);
        plot.Axes.Bottom.TickGenerator = new FittedTicks(across, [.. columns]);
        var linesPerLabel = ((up.Rows.Count - 1) / MostRowLabels) + 1;
        var ticks = up.Texts.Select((text, line) => TickAt(line, text));
        SetTicks(plot.Axes.Left, ticks.Where((_, line) => line % linesPerLabel == 0));
    }

    private readonly record struct Place(int X, int Y);
}
