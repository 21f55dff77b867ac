using Overton.Measures;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Charts;

/// <summary>
/// Figures over time. Each arm has a panel of its own, beside the baseline, since the curves of arms often coincide.
/// </summary>
internal sealed class SeriesFigures
{
    private const int MostPanels = 12;
    private const int MostArms = 48;

    /// <summary>How far above the highest mean a band is followed. Those of two or three runs are very wide.</summary>
    private const double BandRoom = 1.5;

    private readonly RunStore _store;
    private readonly List<CellSet> _cellSets;
    private readonly List<Curves> _curves = [];

    private SeriesFigures(RunStore store, List<Subject> subjects, CancellationToken cancellation)
    {
        _store = store;
        var arms = Enumerable.Range(1, store.Grid.Arms - 1).Take(MostArms).ToList();
        _cellSets = ChooseCellSets(most: Math.Max(1, MostPanels / Math.Max(1, arms.Count)));
        foreach (var cellSet in _cellSets)
        {
            var baseline = LinesOf(cellSet, 0, subjects, cancellation);
            if (arms.Count == 0)
            {
                _curves.Add(new Curves(cellSet.Title, [baseline], Timing.None));
            }

            // Arms with fewer panels come first, so that they do not interrupt a sweep.
            foreach (var arm in arms.OrderBy(arm => store.Grid.DistinctCells(arm).Count))
            {
                // Another arm's key would only repeat this arm's panel.
                var hasEachCell = _cellSets.Count == store.Grid.Cells;
                if (hasEachCell && !store.Grid.DistinctCells(arm).Contains(cellSet.Cells[0]))
                {
                    continue;
                }

                var name = store.Scenario.Arms[arm].Name;
                var setting = hasEachCell ? Say.Cell(store.Grid, cellSet.Cells[0], arm: arm) : cellSet.Title;
                var title = setting.Length == 0 ? name : $"{name}, {setting}";
                var lines = LinesOf(cellSet, arm, subjects, cancellation);
                _curves.Add(new Curves(title, [baseline, lines], ArmTiming.Of(store, cellSet.Cells, arm)));
            }
        }
    }

    private static LegendEntry BaselineStyle => new("baseline", Look.Grey, Swatch.Dashes);

    private static LegendEntry ArmStyle => new("the panel's arm", Look.Blue, Swatch.Line);

    /// <summary>The share of runs in runaway polarization. Nothing without a series.</summary>
    public static IEnumerable<Figure> Opening(RunStore store, CancellationToken cancellation)
    {
        if (store.Scenario.Series is null)
        {
            return [];
        }

        var subject = new Subject(
            "polarization-over-time",
            "Polarization over time",
            "Runs in runaway, %",
            "The share of runs that are in runaway polarization, on any topic, at each sampled time. "
                + $"That is {new Terms(store.Scenario).InFull(Quantity.Runaway)}.",
            (pool, sample) => pool.Runaway(sample, SeriesPool.MostExtreme)?.Times(100)
        );
        return new SeriesFigures(store, [subject], cancellation).Draw(subject, top: 100);
    }

    /// <summary>A figure for each drawn measure that some run has. Nothing without a series.</summary>
    public static IEnumerable<Figure> OfMeasures(RunStore store, CancellationToken cancellation)
    {
        if (store.Scenario.Series is null)
        {
            return [];
        }

        var subjects = MeasureTable
            .Drawn.Select(measure => new Subject(
                $"{measure.Figure!.Id}-over-time",
                $"{measure.Figure.Name} over time",
                measure.Figure.AxisLabel,
                Gauge.DefinitionOf(measure, store.Scenario)
                    + " Lines are means over the runs in which it is defined at the time, "
                    + "and stop where there are none. One run gives no band, and wide bands are cut off at the top.",
                (pool, sample) => pool.Mean(measure, sample, SeriesPool.MostExtreme)
            ))
            .ToList();
        var figures = new SeriesFigures(store, subjects, cancellation);
        return subjects.SelectMany(subject => figures.Draw(subject, top: null));
    }

    private static TimePanel PanelOf(Curves curves, Subject subject) =>
        new(curves.Title, subject.AxisLabel, curves.Arms.ConvertAll(arm => arm[subject]), curves.Timing, Top: 1);

    private static double TopOf(List<Measure> points)
    {
        var highestMean = points.Max(point => point.Value);
        var highestBand = points.Max(point => double.IsFinite(point.High) ? point.High : point.Value);
        var top = Math.Min(highestBand, BandRoom * highestMean);
        return top > 0 ? top : 1;
    }

    private static List<LegendEntry> LegendOf(TimePanel[] panels)
    {
        List<LegendEntry> legend = [.. panels[0].Lines.Select(line => line.Style)];
        var marked = panels.Where(panel => !panel.Timing.IsCrowded).ToList();
        if (marked.Exists(panel => panel.Timing.Starts.Count > 0))
        {
            legend.Add(TimePanel.Start);
        }

        if (marked.Exists(panel => panel.Timing.Liftings.Count > 0))
        {
            legend.Add(TimePanel.Lifting);
        }

        if (panels.Any(panel => panel.Timing.InForce.Count > 0))
        {
            legend.Add(TimePanel.InForce);
        }

        return [.. legend, .. ForceRow.LegendOf(panels.SelectMany(panel => panel.Timing.Each))];
    }

    /// <summary>Each cell alone if they are few; or else pooled, where they are sampled at the same times.</summary>
    private List<CellSet> ChooseCellSets(int most)
    {
        var grid = _store.Grid;
        if (grid.Cells <= most)
        {
            return [.. grid.AllCells.Select(cell => new CellSet([cell], Say.Cell(grid, cell)))];
        }

        var groups = grid.AllCells.GroupBy(ScheduleOf).ToList();
        if (groups.Count == 1)
        {
            return [new CellSet([.. groups[0]], "")];
        }

        List<CellSet> cellSets = [];
        foreach (var group in groups.OrderByDescending(group => group.Count()).Take(most))
        {
            List<int> cells = [.. group];
            var sharedAxes = Enumerable
                .Range(0, grid.Scenario.Axes.Count)
                .Where(axis => cells.TrueForAll(cell => grid.RowOf(cell, axis) == grid.RowOf(cells[0], axis)));
            var shared = Say.Cell(grid, cells[0], sharedAxes);
            cellSets.Add(new CellSet(cells, shared.Length > 0 ? shared : $"cells timed like cell {cells[0] + 1}"));
        }

        return cellSets;
    }

    private Schedule ScheduleOf(int cell)
    {
        // A third of a post has no exact decimal, so the last digits may differ between equal intervals.
        const int Digits = 15;

        var sampling = _store.SeriesSamplingOf(cell);
        var agents = sampling.Shape.Agents;
        var interval = Math.Round(sampling.Interval / agents, Digits);
        return new Schedule((decimal)sampling.Shape.Duration / agents, interval, sampling.Count);
    }

    private IEnumerable<Figure> Draw(Subject subject, double? top)
    {
        var panels = _curves.ConvertAll(curves => PanelOf(curves, subject));
        var lines = panels.SelectMany(panel => panel.Lines);
        var points = lines.SelectMany(line => line.Points).OfType<Measure>().ToList();
        if (points.Count == 0)
        {
            yield break;
        }

        var sharedTop = top ?? TopOf(points);
        foreach (var (page, onPage) in panels.Select(panel => panel with { Top = sharedTop }).Chunk(MostPanels).Index())
        {
            var caption = $"{subject.Description} Bands are 95% intervals.{AboutMarks(onPage)}{AboutCoverage()}";
            yield return new Figure(Figure.PageId(subject.Id, page), subject.Title, caption, onPage, LegendOf(onPage))
            {
                ArmNames = [.. _store.Scenario.Arms.Select(arm => arm.Name)],
            };
        }
    }

    /// <summary>Only what is drawn outlives the pool, which has every measure, topic and sample.</summary>
    private Dictionary<Subject, TimeLine> LinesOf(
        CellSet cellSet,
        int arm,
        List<Subject> subjects,
        CancellationToken cancellation
    )
    {
        var pool = _store.SeriesPoolOf(cellSet.Cells, arm, cancellation, keepsTopics: false);
        var agents = _store.Grid.ConditionOf(cellSet.Cells[0], 0).Model.Agents;
        Dictionary<Subject, TimeLine> lines = [];
        var points = new Measure?[pool.Times.Count];
        foreach (var subject in subjects)
        {
            for (var sample = 0; sample < points.Length; sample++)
            {
                points[sample] = subject.Value(pool, sample);
            }

            var drawn = Thinning.Choose(points);
            var years = drawn.ConvertAll(sample => Say.InYears(pool.Times[sample], agents));
            var style = arm == 0 ? BaselineStyle : ArmStyle;
            lines[subject] = new TimeLine(style, years, drawn.ConvertAll(sample => points[sample]));
        }

        return lines;
    }

    private string AboutMarks(TimePanel[] panels)
    {
        if (_store.Grid.Arms == 1)
        {
            return "";
        }

        var timings = panels.Select(panel => panel.Timing).ToList();
        if (timings.TrueForAll(timing => timing.Starts.Count == 0))
        {
            return " No intervention started in any of these runs.";
        }

        var text =
            " The green strip shows the share of runs with an intervention in force, averaged over each "
            + $"{Coverage.Parts}th of the run. An arm's line includes any runs in which it never started.";
        if (timings.Exists(timing => timing.Starts.Count > 0 && !timing.IsCrowded))
        {
            text += " A triangle marks a time at which an intervention started, or was lifted, in at least one run.";
        }

        if (timings.Exists(timing => timing.IsCrowded))
        {
            text += " A panel with many restarts has no triangles.";
        }

        if (timings.Exists(timing => timing.Each.Count > 0))
        {
            text +=
                " Where an arm has several interventions, any one counts for started, lifted and in force, "
                + "and each has a row of its own above the strip.";
        }

        if (_store.Scenario.Arms.Any(arm => arm.Policy is not null))
        {
            text += " A policy is in force while the platform differs from the untouched one.";
        }

        return timings.Exists(timing => timing.HasUnknownPeriods)
            ? $"{text} The periods of some runs are not stored: the shading leaves them out, and only their first "
                + "start is known."
            : text;
    }

    private string AboutCoverage()
    {
        var grid = _store.Grid;
        var text = "";
        var shown = _cellSets.Sum(cellSet => cellSet.Cells.Count);
        if (shown > _cellSets.Count)
        {
            var pooled =
                _cellSets.Count == 1 ? Say.Count(shown, "cell") : "the cells that are sampled at the same times";
            text += $" Each panel pools {pooled}, and a replicate counts once; series.csv has each cell.";
        }

        if (shown < grid.Cells)
        {
            text += $" Only {Say.OutOf(shown, grid.Cells)} cells are shown, since the others' times differ.";
        }

        if (_cellSets.Exists(cellSet => _store.SeriesSamplingOf(cellSet.Cells[0]).Count > Thinning.MostSamples))
        {
            text += " Long curves are drawn through their local highs and lows; series.csv has every sample.";
        }

        if (grid.Arms - 1 > MostArms)
        {
            text += $" Only the first {MostArms} arms after the baseline are shown.";
        }

        var isWhole = _cellSets.SelectMany(cellSet => cellSet.Cells).All(HasEverySeries);
        return isWhole ? text : $"{text} Some runs are missing or have no series yet, and are left out.";
    }

    private bool HasEverySeries(int cell)
    {
        var replicates = Enumerable.Range(1, _store.Scenario.Replicates);
        var arms = Enumerable.Range(0, _store.Grid.Arms);
        return arms.All(arm => replicates.All(replicate => _store.HasSeries(new(cell, arm, replicate))));
    }

    /// <summary>Cells that are drawn as one.</summary>
    private sealed record CellSet(IReadOnlyList<int> Cells, string Title);

    /// <summary>In posts a person, so that cells with different numbers of people can agree.</summary>
    private sealed record Schedule(decimal Duration, decimal Interval, long Samples);

    /// <summary>What one panel is drawn from: the baseline's lines, and then any arm's.</summary>
    private sealed record Curves(string Title, List<Dictionary<Subject, TimeLine>> Arms, Timing Timing);

    /// <summary>What a figure shows. <c>Value</c> takes a pool and a sample.</summary>
    private sealed record Subject(
        string Id,
        string Title,
        string AxisLabel,
        string Description,
        Func<SeriesPool, int, Measure?> Value
    );
}
