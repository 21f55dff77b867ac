using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Reports.Charts;

/// <summary>Chooses a study's figures from its design: lines for one swept key, maps for two, facets for more.</summary>
internal sealed class StudyFigures(RunStore store, IReadOnlyList<Pool> arms)
{
    private const int MostPanels = 16;
    private const int MostMapFigures = 12;
    private const int MostMapCells = 10_000;
    private const int MostPoints = 200;
    private const int Bins = 10;
    private const string Bands = "Bands are 95% intervals.";

    private readonly SweepCharts _charts = new(store);
    private readonly Grid _grid = store.Grid;

    private IEnumerable<int> AllArms => Enumerable.Range(0, _grid.Arms);

    private string Pooled =>
        _grid.Cells > 1
            ? $" All {Say.Count(_grid.Cells, "cell")} are pooled, and intervals resample whole replicates."
            : "";

    public IEnumerable<Figure> All(CancellationToken cancellation)
    {
        var cell =
            store.Design.ExampleCells.Count == 1 && _grid.Cells > 1 ? $" of the first cell ({Say.Cell(_grid, 0)})" : "";
        var overTime = TrajectoryFigures.Of(
            [.. TrajectoryFigures.Examples(store, cancellation)],
            $"One run a panel: replicate 1{cell}, with the same random draws in each."
        );
        var axes = Enumerable.Range(0, store.Scenario.Axes.Count).Where(axis => Length(axis) > 1).ToList();
        return axes.Count == 0
            ? overTime.Concat(ByArm())
            : Sweep(axes).Concat(_grid.Arms > 1 ? ByArm() : []).Concat(overTime);
    }

    private int Length(int axis) => store.Scenario.Axes[axis].Rows.Count;

    private bool NeedsBins(int axis) => Length(axis) > (store.Scenario.Axes[axis].Together ? 2 * Bins : MostPoints);

    private string NameOf(int arm) => store.Scenario.Arms[arm].Name;

    private IEnumerable<Figure> Sweep(List<int> axes)
    {
        if (
            axes.Count > 1
            && axes.OrderByDescending(Length).Take(2).Order().ToArray() is [var x, var y]
            && !NeedsBins(x)
            && !NeedsBins(y)
            && Length(x) * Length(y) is <= MostMapCells and var mapCells
            && _grid.Cells / mapCells is <= MostPanels and var facets
            && (facets == 1 || _grid.Arms <= MostMapFigures)
        )
        {
            return Maps(x, y);
        }

        return axes.SelectMany(axis => NeedsBins(axis) ? Binned(axis) : Lines(axis, pooled: axes.Count > 1));
    }

    private IEnumerable<Figure> Lines(int axis, bool pooled)
    {
        var suffix = pooled ? $"-{axis + 1}" : "";
        var caption = pooled ? $"Each point pools all values of the other swept keys. {Bands}" : Bands;
        int? cell = pooled ? null : 0;
        foreach (var (page, group) in AllArms.Chunk(MostPanels).Index())
        {
            yield return new Figure(
                $"shares{suffix}{(page > 0 ? $"-part-{page + 1}" : "")}",
                "How runs end",
                caption,
                [.. group.Select(arm => _charts.Shares(NameOf(arm), axis, cell, arm))],
                SweepCharts.OutcomeLines
            );
        }

        if (_grid.Arms > 1)
        {
            var panel = _charts.ByArm("", "Change in runaway share, points", axis, cell, AllArms.Skip(1), pool =>
                pool.Difference?.Times(100)
            );
            yield return new Figure(
                $"effects-along{suffix}",
                "Effect of each arm",
                $"Below 0 an arm helps, and above 0 it backfires. {caption}",
                [panel],
                Legend(panel)
            );
        }

        if (_grid.LiftsInterventions)
        {
            LinePanel[] panels =
            [
                _charts.ByArm(
                    "Calm when lifted, runaway at the end",
                    "Relapse, %",
                    axis,
                    cell,
                    AllArms.Skip(1),
                    pool => pool.Relapse?.Times(100),
                    null,
                    100
                ),
                _charts.ByArm("Time to relapse", "Years after lifting", axis, cell, AllArms.Skip(1), pool =>
                    pool.TimeToRelapse?.Times(Say.InYears(1, store.Scenario.Model.Agents))
                ),
            ];
            yield return new Figure(
                $"relapse-along{suffix}",
                "Relapse after lifting",
                $"A point is missing where no run was calm when lifted, or none relapsed. {caption}",
                store.Scenario.VariesAgents ? panels[..1] : panels,
                Legend(panels[0])
            );
        }

        if (!pooled)
        {
            var panel = _charts.ByArm(
                "",
                "Distance beyond the window",
                axis,
                cell,
                AllArms,
                pool => pool.Mean,
                SweepCharts.Latent
            );
            yield return new Figure(
                "latent-along",
                "Latent extremism at the end",
                $"latent_outside at the end, on each run's most extreme topic. {Bands}",
                [panel],
                Legend(panel)
            );
        }
    }

    private static List<LegendEntry> Legend(LinePanel panel) => [.. panel.Lines.Select(line => line.Style)];

    /// <summary>Too many values to draw one by one, or keys that vary independently within one axis: each key is cut into bins.</summary>
    private IEnumerable<Figure> Binned(int axis) =>
        from arm in AllArms.Take(MostMapFigures)
        let panels = store
            .Scenario.Axes[axis]
            .Keys.Index()
            .Where(key => key.Item.Domain is NumberDomain or TimeDomain)
            .Select(key => BinnedPanel(axis, key.Index, arm))
            .ToList()
        where panels.Count > 0
        select new Figure(
            $"shares-{axis + 1}-arm-{arm + 1}",
            $"How runs end: {NameOf(arm)}",
            $"The cells are sorted by one key and pooled in up to {Bins} equal groups, each drawn at its median. {Bands} They cover chance between replicates, not the choice of cells.",
            panels,
            SweepCharts.OutcomeLines
        );

    private LinePanel BinnedPanel(int axis, int column, int arm)
    {
        var (keys, rows, _) = store.Scenario.Axes[axis];
        var agents = store.Scenario.Model.Agents;
        double ValueOf(int cell) =>
            rows[_grid.RowOf(cell, axis)][column] is ModelTime time
                ? Say.InYears(time.ToPosts(agents), agents)
                : (double)rows[_grid.RowOf(cell, axis)][column];
        var bins = _grid
            .AllCells.OrderBy(ValueOf)
            .Chunk((_grid.Cells + Bins - 1) / Bins)
            .GroupBy(bin => ValueOf(bin[bin.Length / 2]))
            .ToList();
        var scale = Scale.OfNumbers(
            keys[column].Label + (keys[column].Domain is TimeDomain ? ", years" : ""),
            bins.Select(bin => bin.Key)
        );
        return _charts.Shares(keys[column].Name, scale, bins.Select(bin => bin.SelectMany(cells => cells)), arm);
    }

    private IEnumerable<Figure> Maps(int x, int y)
    {
        var facets = _charts.Facets(x, y).ToList();
        var kinds = new (
            string Id,
            string Title,
            string Caption,
            int FirstArm,
            Func<int, int, MapCell> Paint,
            IReadOnlyList<LegendEntry> Legend
        )[]
        {
            (
                "states",
                "How runs end",
                $"A cell shows the outcome of at least half of its {Say.Count(store.Scenario.Replicates, "run")}; cells.csv has the shares and intervals.",
                0,
                _charts.State,
                SweepCharts.States
            ),
            (
                "differences",
                "Change in the runaway share against the baseline",
                "Blue helps and red backfires; effects.csv has the intervals.",
                1,
                _charts.Difference,
                SweepCharts.Differences
            ),
        };
        return from kind in kinds
            from page in AllArms.Skip(kind.FirstArm).Chunk(facets.Count == 1 ? MostPanels : 1).Index()
            let byFacet = facets.Count > 1
            select new Figure(
                kind.Id + (page.Index > 0 ? $"-{page.Index + 1}" : ""),
                byFacet && _grid.Arms > 1 ? $"{kind.Title}: {NameOf(page.Item[0])}" : kind.Title,
                kind.Caption,
                [
                    .. page.Item.SelectMany(arm =>
                        facets.Select(facet =>
                            _charts.Map(byFacet ? facet.Title : NameOf(arm), x, y, facet.Cell, cell =>
                                kind.Paint(cell, arm)
                            )
                        )
                    ),
                ],
                kind.Legend
            );
    }

    private IEnumerable<Figure> ByArm()
    {
        string[] names = [.. AllArms.Select(NameOf)];
        var style = Look.SeriesStyle("", 0, Look.Blue);
        var shares = arms.Select(pool =>
            Enum.GetValues<Outcome>().Select(outcome => 100 * pool.Share(outcome)?.Value ?? 0).ToArray()
        );
        yield return new Figure(
            "outcomes",
            "How runs end",
            $"The share of each outcome.{Pooled}",
            [new OutcomeBarsPanel("", names, [.. shares])],
            Look.Outcomes
        );
        if (_grid.Arms > 1)
        {
            yield return new Figure(
                "effects",
                "Effect of each arm against the baseline",
                $"Each run is paired with the baseline run that had the same random draws. Left of 0 an arm helps. Lines are 95% intervals.{Pooled}",
                [
                    new IntervalPanel(
                        "",
                        "Change in the runaway share, percentage points",
                        names[1..],
                        [new(style, [.. arms.Skip(1).Select(pool => pool.Difference?.Times(100))])]
                    ),
                ],
                []
            );
        }

        yield return new Figure(
            "latent",
            "Latent extremism at the end",
            $"How far unexpressed attitudes lie beyond the window (latent_outside), on each run's most extreme topic. Lines are 95% intervals of the mean.{Pooled}",
            [
                new IntervalPanel(
                    "",
                    "Distance beyond the window",
                    names,
                    [new(style, [.. arms.Select(pool => pool.Mean)])]
                ),
            ],
            []
        );
    }
}
