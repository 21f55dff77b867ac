using Overton.Measures;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Charts;

/// <summary>
/// Chooses a study's figures from its design: lines for one swept key, maps for two, facets for more.
/// </summary>
internal sealed class StudyFigures(RunStore store, IReadOnlyList<Pool> arms)
{
    private const int MostPanels = 16;
    private const int MostMapFigures = 12;
    private const int MostMapCells = 10_000;
    private const int MostPoints = 200;
    private const int MostCases = 2 * SweepPoints.MostBins;
    private const int MostLinesTogether = 5;
    private const string Bands = "Bands are 95% intervals.";
    private const string AboutConstrained =
        "Constrained means that attitudes split into two tight groups without running away; "
        + "one group may be a single far outlier.";
    private const string AboutUntouched = "Only the interventions to which the swept key applies are shown.";
    private const string AboutChance = "Where an interval holds 0, the runs cannot tell which way the effect goes.";

    private readonly SweepCharts _charts = new(store);
    private readonly Gauge _judged = Gauge.Of(store);
    private readonly Grid _grid = store.Grid;

    private IEnumerable<int> AllArms => Enumerable.Range(0, _grid.Arms);

    private IEnumerable<int> InterventionArms => AllArms.Skip(1);

    private string Pooled =>
        _grid.Cells > 1
            ? $" All {Say.Count(_grid.Cells, "cell")} are pooled. They share their random draws, "
                + $"so the intervals rest on {Say.Count(store.Scenario.Blocks, store.Scenario.Units.Noun)}"
                + (store.Scenario.Axes.Any(axis => axis.IsSampled) ? " and on the sampled points." : ".")
            : "";

    public IEnumerable<Figure> All(CancellationToken cancellation)
    {
        var names = AllArms.Select(NameOf).ToList();
        var overTime = OverTime(cancellation);
        var axes = Enumerable.Range(0, store.Scenario.Axes.Count).Where(axis => Length(axis) > 1).ToList();
        var figures =
            axes.Count == 0
                ? overTime.Concat(ByArm())
                : EffectsOverSample().Concat(Sweep(axes)).Concat(_grid.Arms > 1 ? ByArm() : []).Concat(overTime);
        return figures.Select(figure => figure with { ArmNames = names });
    }

    /// <summary>Many lines hide each other, so then each has a panel of its own.</summary>
    private static Figure OfLines(string id, string title, string caption, LinePanel panel) =>
        panel.Lines.Count is > MostLinesTogether and <= MostPanels
            ? new Figure(id, title, caption, panel.Apart(), [])
            : new Figure(id, title, caption, [panel], panel.Legend);

    private static bool HasPoints(IEnumerable<Series> lines) =>
        lines.Any(line => line.Points.Any(point => point is not null));

    private IEnumerable<Figure> OverTime(CancellationToken cancellation)
    {
        foreach (
            var figure in GroupFigure.Of(store, cancellation).Concat(SeriesFigures.OfMeasures(store, cancellation))
        )
        {
            yield return figure;
        }

        var choice = ExampleChoice.Of(store, cancellation);
        foreach (var figure in TrajectoryFigures.Of(choice.Examples, choice.Which))
        {
            yield return figure;
        }
    }

    private int Length(int axis) => store.Scenario.Axes[axis].Rows.Count;

    private bool NeedsBins(int axis) => Length(axis) > (store.Scenario.Axes[axis].Together ? MostCases : MostPoints);

    private string NameOf(int arm) => store.Scenario.Arms[arm].Name;

    private IEnumerable<Figure> Sweep(List<int> axes)
    {
        var longestTwo = axes.OrderByDescending(Length).Take(2).Order().ToArray();
        if (longestTwo is [var x, var y] && FitsOnMaps(x, y))
        {
            return Maps(x, y);
        }

        return axes.SelectMany(axis => NeedsBins(axis) ? Binned(axis) : Lines(axis, pooled: axes.Count > 1));
    }

    private bool FitsOnMaps(int x, int y)
    {
        if (NeedsBins(x) || NeedsBins(y))
        {
            return false;
        }

        var cellsPerMap = Length(x) * Length(y);
        var mapsPerArm = _grid.Cells / cellsPerMap;

        // With several maps an arm, each arm needs a figure of its own.
        var fewFigures = mapsPerArm == 1 || _grid.Arms <= MostMapFigures;
        return cellsPerMap <= MostMapCells && mapsPerArm <= MostPanels && fewFigures;
    }

    private IEnumerable<Figure> Lines(int axis, bool pooled)
    {
        var suffix = pooled ? $"-{axis + 1}" : "";
        var caption = pooled ? $"Each point pools all values of the other swept keys. {Bands}" : Bands;
        int? cell = pooled ? null : 0;
        var touched = AllArms.Where(arm => _charts.Touches(axis, arm)).ToList();
        var interventions = touched.FindAll(arm => arm > 0);
        caption += touched.Count < _grid.Arms ? $" {AboutUntouched}" : "";
        foreach (var (page, group) in touched.Chunk(MostPanels).Index())
        {
            var id = page == 0 ? $"shares{suffix}" : $"shares{suffix}-part-{page + 1}";
            var panels = group.Select(arm => _charts.Shares(NameOf(arm), axis, cell, arm));
            yield return new Figure(
                id,
                "How runs end",
                $"{caption} {AboutConstrained}",
                [.. panels],
                SweepCharts.OutcomeLines
            );
        }

        if (_grid.Arms > 1)
        {
            var points = _charts.PointsAlong(axis, cell);
            var panel = _charts.ByArm("", _judged.ChangeLabel, points, interventions, _judged.Change);
            yield return OfLines(
                $"effects-along{suffix}",
                "Effect of each intervention",
                $"Below 0, {_judged.Fall}. {caption} {AboutChance}",
                panel
            );
        }

        if (_grid.LiftsInterventions)
        {
            var panels = RelapsePanels(axis, cell, interventions);
            yield return new Figure(
                $"relapse-along{suffix}",
                "Relapse after lifting",
                "Relapse is a share of the runs that were not runaway at their last lifting, and has no point "
                    + $"where there were none. A time to relapse is a mean over those that relapsed. {caption}",
                panels,
                panels[0].Legend
            );
        }

        if (!pooled)
        {
            foreach (var figure in MeasureTable.Drawn.Select(measure => MeasureAlong(measure, axis)).OfType<Figure>())
            {
                yield return figure;
            }
        }
    }

    private List<LinePanel> RelapsePanels(int axis, int? cell, List<int> shownArms)
    {
        var relapse = LineValue.Percent("Relapse, %", pool => pool.Relapse);
        List<LinePanel> panels =
        [
            _charts.ByArm("Calm when lifted, runaway at the end", relapse, axis, cell, shownArms),
        ];

        // The length of a year in posts depends on the number of people.
        if (!store.Scenario.VariesAgents)
        {
            var yearsPerPost = Say.InYears(1, store.Scenario.Model.Agents);
            var years = new LineValue("Years after lifting", pool => pool.TimeToRelapse?.Times(yearsPerPost));
            var times = _charts.ByArm("Time to relapse", years, axis, cell, shownArms);
            if (HasPoints(times.Lines))
            {
                panels.Add(times);
            }
        }

        return panels;
    }

    /// <summary>Null if no run has the measure.</summary>
    private Figure? MeasureAlong(TopicMeasure measure, int axis)
    {
        var mean = LineValue.Mean(measure.Figure!.AxisLabel, Measurand.Highest(measure));
        var panel = _charts.ByArm(
            "",
            mean,
            axis,
            cell: 0,
            AllArms.Where(arm => arm == 0 || _charts.Touches(axis, arm))
        );
        var caption = Say.Sentences(
            Gauge.DefinitionOf(measure, store.Scenario),
            $"Points are means over the runs that have it. {Bands}",
            _charts.Touches(axis, arm: 0) ? null : SweepCharts.AboutReferences
        );
        return HasPoints(panel.Lines)
            ? OfLines($"{measure.Figure.Id}-along", $"{measure.Figure.Name} at the end", caption, panel)
            : null;
    }

    /// <summary>
    /// Too many values to draw one by one, or keys that vary independently within one axis: each key is cut into bins.
    /// </summary>
    private IEnumerable<Figure> Binned(int axis)
    {
        var keys = SweepPoints.InBins(_grid, axis);
        if (keys.Count == 0)
        {
            yield break;
        }

        var chance = store.Scenario.Axes[axis].IsSampled ? "and between points" : "but not the choice of cells";
        var caption =
            $"The cells are sorted by one key and pooled in up to {SweepPoints.MostBins} groups, each drawn at its "
            + $"median. {Bands} They cover chance between replicates {chance}. {AboutConstrained}";
        caption += _grid.Arms > MostMapFigures ? $" Only the first {MostMapFigures} arms have such a figure." : "";
        foreach (var arm in AllArms.Where(arm => keys.Exists(key => key.Touches(arm))).Take(MostMapFigures))
        {
            var own = keys.Where(key => key.Touches(arm));
            yield return new Figure(
                $"shares-{axis + 1}-arm-{arm + 1}",
                $"How runs end: {NameOf(arm)}",
                caption,
                [.. own.Select(key => _charts.Shares(key.Key, key.Scale, key.Cells, arm))],
                SweepCharts.OutcomeLines
            );
        }
    }

    /// <summary>A panel for each sampled key, and a line for each arm.</summary>
    private IEnumerable<Figure> EffectsOverSample()
    {
        var keys = SweepPoints.OfSample(_grid);
        if (keys.Count == 0)
        {
            yield break;
        }

        var caption =
            "The sampled points are sorted by one key and pooled in groups, each drawn at its median, while the other "
            + $"keys vary. Below 0, {_judged.Fall}. {Bands} {AboutChance}";
        var touched = InterventionArms.Where(arm => keys.Exists(key => key.Touches(arm)));
        foreach (var (page, group) in touched.Chunk(MostLinesTogether).Index())
        {
            var panels = keys.FindAll(key => group.Any(key.Touches))
                .ConvertAll(key =>
                    _charts.ByArm(key.Key, _judged.ChangeLabel, key, group.Where(key.Touches), _judged.Change)
                );
            yield return new Figure(
                Figure.PageId("effects-sampled", page),
                "Effect of each intervention over the sample",
                caption,
                LinePanel.Aligned(panels),
                [.. group.Select(_charts.StyleOf)]
            );
        }
    }

    private IEnumerable<Figure> Maps(int x, int y)
    {
        var runs = Say.Count(store.Scenario.Replicates, "run");
        var states = new MapKind(
            "states",
            "How runs end",
            $"A cell shows the outcome of at least half of its stored runs, of {runs} planned; "
                + "cells.csv has the shares and intervals. A cell in two colours is a tie, for which the tables "
                + $"give the more polarized outcome. {AboutConstrained}",
            _charts.State,
            SweepCharts.States
        );
        return Maps(states, AllArms, x, y).Concat(Maps(Differences(), InterventionArms, x, y));
    }

    /// <summary>An outcome's colours span 100 points, and a measure's the largest change in any cell.</summary>
    private MapKind Differences()
    {
        double? ChangeIn(int cell, int arm) => _judged.Change([cell], arm)?.Value / _judged.Factor;

        var quantity = _judged.Quantity;
        var sizes = InterventionArms.SelectMany(arm =>
            _grid.AllCells.Select(cell => Math.Abs(ChangeIn(cell, arm) ?? 0))
        );
        var full = quantity.IsOutcome ? 1 : sizes.Where(size => size > 0).DefaultIfEmpty(1).Max();
        var table = quantity == Quantity.Runaway ? "effects.csv" : "scorecard.csv";
        return new MapKind(
            "differences",
            $"Change in {(quantity.IsOutcome ? "the " : "")}{_judged.Name} against the baseline",
            $"In blue cells {_judged.Fall}, and in red cells the opposite. "
                + $"That may be chance; {table} has the intervals.",
            (cell, arm) => SweepCharts.Difference(ChangeIn(cell, arm), full),
            SweepCharts.Differences(quantity, full)
        );
    }

    /// <summary>A panel an arm; or, where more keys are swept, a figure an arm and a panel a facet.</summary>
    private IEnumerable<Figure> Maps(MapKind kind, IEnumerable<int> shownArms, int x, int y)
    {
        var byFacet = _charts.Facets(x, y).Count() > 1;
        var armsPerFigure = byFacet ? 1 : MostPanels;
        foreach (var (page, group) in shownArms.Chunk(armsPerFigure).Index())
        {
            List<MapPanel> panels = [];
            foreach (var arm in group)
            {
                foreach (var facet in _charts.FacetsOf(arm, x, y))
                {
                    var name = byFacet ? facet.Title : NameOf(arm);
                    var map = _charts.Map(name, x, y, facet.Cell, cell => kind.Paint(cell, arm));
                    panels.Add(map with { XApplies = _charts.Touches(x, arm), YApplies = _charts.Touches(y, arm) });
                }
            }

            var caption = panels.TrueForAll(map => map.XApplies && map.YApplies)
                ? kind.Caption
                : $"{kind.Caption} “Any” marks a key that does not apply to the panel.";
            var title = byFacet && _grid.Arms > 1 ? $"{kind.Title}: {NameOf(group[0])}" : kind.Title;
            yield return new Figure(Figure.PageId(kind.Id, page), title, caption, panels, kind.Legend);
        }
    }

    private IEnumerable<Figure> ByArm()
    {
        Figure[] shares = _grid.Arms > 1 ? [Outcomes(), Effects()] : [Outcomes()];
        return shares.Concat(MeasureTable.Drawn.Select(MeasureByArm).OfType<Figure>());
    }

    private Figure Outcomes()
    {
        static double[] Percents(Pool pool) =>
            [.. Enum.GetValues<Outcome>().Select(outcome => 100 * (pool.Share(outcome)?.Value ?? 0))];

        var panel = new OutcomeBarsPanel("", [.. AllArms.Select(NameOf)], [.. arms.Select(Percents)]);
        var cells = _grid.Cells > 1 ? $", over all {Say.Count(_grid.Cells, "cell")}" : "";
        var caption = $"The share of each outcome{cells}. {AboutConstrained}";
        return new Figure("outcomes", "How runs end", caption, [panel], Look.Outcomes);
    }

    private Figure Effects()
    {
        var panel = RowPerArm(_judged.ChangeLabel, InterventionArms, arm =>
            _judged.Change(_grid.DistinctCells(arm), arm)
        );
        var caption =
            "Each run is paired with the baseline run that had the same random draws. "
            + $"Left of 0, {_judged.Fall}. "
            + $"Lines are 95% intervals. {AboutChance}{Pooled}";
        caption += _grid.Cells > 1 ? " Opposite effects in different cells cancel here." : "";
        return new Figure("effects", "Effect of each intervention against the baseline", caption, [panel], []);
    }

    /// <summary>Null if no run has the measure.</summary>
    private Figure? MeasureByArm(TopicMeasure measure)
    {
        var panel = RowPerArm(measure.Figure!.AxisLabel, AllArms, arm =>
            store.PoolOf(_grid.AllCells, arm, Measurand.Highest(measure)).Mean
        );
        var caption =
            $"{Gauge.DefinitionOf(measure, store.Scenario)} "
            + "Points are means over the runs that have it, if any do. "
            + $"Lines are 95% intervals; one from edge to edge rests on too few runs to tell.{Pooled}";
        return HasPoints(panel.Sets)
            ? new Figure(measure.Figure.Id, $"{measure.Figure.Name} at the end", caption, [panel], [])
            : null;
    }

    private IntervalPanel RowPerArm(string label, IEnumerable<int> shownArms, Func<int, Measure?> value)
    {
        var series = new Series(Look.SeriesStyle("", 0, Look.Blue), [.. shownArms.Select(value)]);
        return new IntervalPanel("", label, [.. shownArms.Select(NameOf)], [series]);
    }

    /// <summary>What a map shows. <c>Paint</c> takes a cell and an arm.</summary>
    private sealed record MapKind(
        string Id,
        string Title,
        string Caption,
        Func<int, int, MapCell> Paint,
        IReadOnlyList<LegendEntry> Legend
    );
}
