using Overton.Measures;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;
using ScottPlot;

namespace Overton.Reports.Charts;

/// <summary>
/// Builds panels from a study's cells. A panel is named by one cell: it varies some axes and keeps that cell's others.
/// </summary>
internal sealed class SweepCharts(RunStore store)
{
    public const string AboutReferences = "A dashed line is a reference, to which the swept key does not apply.";

    public static IReadOnlyList<LegendEntry> OutcomeLines { get; } =
    [.. Look.Outcomes.Select((entry, index) => Look.SeriesStyle(entry.Name, index, entry.Color))];

    public static IReadOnlyList<LegendEntry> States { get; } =
    [.. Look.Outcomes, new("no outcome in half of the runs", Colors.White)];

    private static MapCell NoRuns => new(Look.Rule, null);

    private Grid Grid => store.Grid;

    public static Color DifferenceColor(double difference) =>
        Colors.White.InterpolateRgb(difference < 0 ? Look.Blue : Look.Red, Math.Abs(difference));

    public bool Touches(int axis, int arm) => Grid.Scenario.Axes[axis].Keys.Any(key => key.Affects(arm));

    /// <summary>One cell for each combination of the axes that a panel does not vary, with its title.</summary>
    public IEnumerable<Facet> Facets(params int[] varied) => FacetsOf(arm: null, varied);

    /// <summary>For one arm, only those that differ in a key which applies to it.</summary>
    public IEnumerable<Facet> FacetsOf(int? arm, params int[] varied)
    {
        var others = Enumerable.Range(0, Grid.Scenario.Axes.Count).Except(varied).ToList();
        var facets = Grid.CellsVarying(key => others.Exists(axis => Grid.Scenario.Axes[axis].Keys.Contains(key)))
            .Select(cell => new Facet(cell, Say.Cell(Grid, cell, others, arm)));
        return arm is null ? facets : facets.DistinctBy(facet => facet.Title);
    }

    /// <summary>
    /// The cells behind each point along an axis: the one beside the given cell, or without one all that share the
    /// value.
    /// </summary>
    public IEnumerable<IEnumerable<int>> Along(int axis, int? cell, int? arm = null)
    {
        var ownKeys = Grid.Scenario.Axes[axis].Keys;
        IEnumerable<int> starts = cell is { } only ? [only] : Grid.CellsVarying(key => !ownKeys.Contains(key));
        foreach (var row in SweepScale.Of(Grid, axis, arm).Rows)
        {
            yield return starts.Select(start => Grid.WithRow(start, axis, row));
        }
    }

    /// <summary>A line for each outcome.</summary>
    public LinePanel Shares(string title, Scale x, IEnumerable<IEnumerable<int>> points, int arm)
    {
        var pools = points.Select(cells => store.PoolOf(cells, arm)).ToList();
        List<Series> lines = [];
        foreach (var outcome in Enum.GetValues<Outcome>())
        {
            var percents = pools.Select(pool => pool.Share(outcome)?.Times(100));
            lines.Add(new Series(OutcomeLines[(int)outcome], [.. percents]));
        }

        return new LinePanel(title, x, "Runs, %", lines, 100);
    }

    public LinePanel Shares(string title, int axis, int? cell, int arm) =>
        Shares(title, SweepScale.Of(Grid, axis, arm), Along(axis, cell, arm), arm);

    public LegendEntry StyleOf(int arm) =>
        Look.SeriesStyle(Grid.Scenario.Arms[arm].Name, Math.Max(0, arm - 1), arm == 0 ? Look.Faint : null);

    /// <summary>A line for each arm.</summary>
    public LinePanel ByArm(string title, LineValue quantity, int axis, int? cell, IEnumerable<int> arms)
    {
        List<Series> lines = [];
        foreach (var arm in arms)
        {
            var pools = Along(axis, cell).Select(cells => store.PoolOf(cells, arm, quantity.OfRun));
            lines.Add(LineOf(arm, Touches(axis, arm), [.. pools.Select(quantity.Of)]));
        }

        return new LinePanel(title, SweepScale.Of(Grid, axis), quantity.Label, lines, quantity.AlsoShow);
    }

    /// <summary>A line for each arm, of a value that takes a point's cells and the arm.</summary>
    public LinePanel ByArm(
        string title,
        string label,
        SweepPoints points,
        IEnumerable<int> arms,
        Func<int[], int, Measure?> value
    )
    {
        var lines = arms.Select(arm =>
            LineOf(arm, points.Touches(arm), [.. points.Cells.Select(cells => value(cells, arm))])
        );
        return new LinePanel(title, points.Scale, label, [.. lines]);
    }

    public SweepPoints PointsAlong(int axis, int? cell) =>
        new(
            Grid.Scenario.Axes[axis].Keys,
            SweepScale.Of(Grid, axis),
            [.. Along(axis, cell).Select(cells => cells.ToArray())]
        );

    public MapPanel Map(string title, int xAxis, int yAxis, int cell, Func<int, MapCell> paint)
    {
        var x = SweepScale.Of(Grid, xAxis);
        var y = SweepScale.Of(Grid, yAxis);
        var cells = new MapCell[x.Rows.Count, y.Rows.Count];
        foreach (var (column, xRow) in x.Rows.Index())
        {
            foreach (var (line, yRow) in y.Rows.Index())
            {
                cells[column, line] = paint(Grid.WithRow(Grid.WithRow(cell, xAxis, xRow), yAxis, yRow));
            }
        }

        return new MapPanel(title, x, y, cells);
    }

    public MapCell State(int cell, int arm)
    {
        var pool = store.PoolOf([cell], arm);
        if (pool.State is { } state)
        {
            var rivals = Enum.GetValues<Outcome>()
                .Where(other => other != state && 2 * pool[Tally.CounterOf(other)] == pool[Counter.Runs]);
            return new MapCell(Look.Of(state), Words.Of(state))
            {
                Tie = rivals.Select(other => (Color?)Look.Of(other)).FirstOrDefault(),
            };
        }

        return pool[Counter.Runs] > 0 ? new MapCell(Colors.White, "none") : NoRuns;
    }

    /// <summary>The deepest colour stands for a change of the size <paramref name="full"/>.</summary>
    public static MapCell Difference(double? difference, double full) =>
        difference is { } known ? new MapCell(DifferenceColor(known / full), Csv.Rounded(known)) : NoRuns;

    public static List<LegendEntry> Differences(Quantity quantity, double full) =>
        [
            .. new[] { -1, -0.5, 0, 0.5, 1 }.Select(part => new LegendEntry(
                Amounts.Change(quantity, part * full),
                DifferenceColor(part)
            )),
        ];

    private Series LineOf(int arm, bool isTouched, IReadOnlyList<Measure?> points)
    {
        var style = StyleOf(arm);
        return isTouched
            ? new Series(style, points)
            : new Series(new LegendEntry(style.Name, style.Color, Swatch.Dashes), points) { IsReference = true };
    }
}
