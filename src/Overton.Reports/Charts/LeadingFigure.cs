using Overton.Measures;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Charts;

/// <summary>
/// A study's answer in one small figure: what it is judged by, and beside that the measure that most arms made worse.
/// </summary>
internal sealed class LeadingFigure
{
    private const string Id = "answer";
    private const int MostArms = 12;
    private const int MostValues = 200;
    private const int MostCases = 12;

    private readonly RunStore _store;
    private readonly Grid _grid;
    private readonly List<int> _arms;
    private readonly List<Gauge> _gauges;

    private LeadingFigure(RunStore store, CancellationToken cancellation)
    {
        _store = store;
        _grid = store.Grid;
        _arms = [.. Enumerable.Range(0, Math.Min(_grid.Arms, MostArms + 1))];
        _gauges = [Gauge.Of(store)];
        if (MostOftenWorse(cancellation) is { } worse)
        {
            _gauges.Add(new Gauge(store, worse));
        }
    }

    private string Title =>
        _gauges is [var judged, var price]
            ? $"{judged.Title}, and what got worse: {price.Name}"
            : _gauges[0].Title + (_grid.Arms > 1 ? ", against the baseline" : "");

    private string Pooled => _grid.Cells > 1 ? $" All {Say.Count(_grid.Cells, "setting")} are pooled." : "";

    /// <summary>Along a swept key, or else over time, or else by arm. Null if no run has what is judged.</summary>
    public static Figure? Of(RunStore store, CancellationToken cancellation)
    {
        var grid = store.Grid;
        if (Gauge.Of(store).Level(grid.DistinctCells(0), arm: 0) is null)
        {
            return null;
        }

        var leading = new LeadingFigure(store, cancellation);
        var figure = leading.AlongKey() ?? leading.OverTime(cancellation) ?? leading.ByArm();
        return figure with
        {
            Caption = Say.Sentences(figure.Caption, leading.Remarks()),
            ArmNames = [.. store.Scenario.Arms.Select(arm => arm.Name)],
        };
    }

    private string Remarks() =>
        Say.Sentences(
            _gauges[0].InBrief,
            _gauges.ElementAtOrDefault(1)?.InBrief,
            _gauges.Count > 1 ? "The second got clearly worse, and no measure did so under more interventions." : null,
            _arms.Count < _grid.Arms ? $"Only the first {MostArms} interventions are shown." : null
        );

    /// <summary>Of equals, the one that is most often the price of a benefit.</summary>
    private Quantity? MostOftenWorse(CancellationToken cancellation)
    {
        List<Quantity> worse = [];
        List<Quantity> prices = [];
        foreach (var arm in _arms.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            var verdict = _store.VerdictOf(arm);
            worse.AddRange(verdict.Worse);
            prices.AddRange(verdict.ClaimsBenefit ? verdict.Worse : []);
        }

        return worse
            .OrderByDescending(measure => worse.Count(measure.Equals))
            .ThenByDescending(measure => prices.Count(measure.Equals))
            .FirstOrDefault();
    }

    /// <summary>The axis with the most values. A sample of several keys has no one key to follow.</summary>
    private Figure? AlongKey()
    {
        var axes = _store.Scenario.Axes;
        if (_grid.Cells == 1)
        {
            return null;
        }

        var charts = new SweepCharts(_store);
        var (index, axis) = axes.Index().MaxBy(each => each.Item.Rows.Count);
        var isBinned = axis.IsSampled || axis.Rows.Count > (axis.Keys.Count > 1 ? MostCases : MostValues);
        var points = isBinned ? OnlyKeyInBins(index) : charts.PointsAlong(index, cell: null);
        if (points is null)
        {
            return null;
        }

        var panels = _gauges.ConvertAll(gauge =>
            charts.ByArm(gauge.Title, gauge.LevelLabel, points, _arms, gauge.Level)
        );
        var caption = Say.Sentences(
            "At the end of the run, with 95% intervals.",
            isBinned ? "Neighbouring values are pooled, and drawn at their median." : null,
            _arms.TrueForAll(points.Touches) ? null : SweepCharts.AboutReferences,
            axes.Count > 1 ? "Each point pools all values of the other swept keys." : null
        );
        return new Figure(Id, Title, caption, panels, _arms.Count > 1 ? panels[0].Legend : []);
    }

    private SweepPoints? OnlyKeyInBins(int index)
    {
        var axis = _store.Scenario.Axes[index];
        var keys = axis.IsSampled ? SweepPoints.OfSample(_grid) : SweepPoints.InBins(_grid, index);
        return axis.Keys.Count == 1 ? keys.FirstOrDefault() : null;
    }

    private Figure? OverTime(CancellationToken cancellation)
    {
        if (_store.Scenario.Series is null || _grid.Cells > 1)
        {
            return null;
        }

        var courses = new Courses(_store, cells: [0], _arms, cancellation);
        var panels = _gauges.ConvertAll(gauge => courses.PanelOf(gauge.Title, gauge));
        return panels.Contains(null)
            ? null
            : new Figure(Id, Title, courses.Caption, [.. panels.OfType<Panel>()], courses.Legend);
    }

    /// <summary>Changes from the baseline; or its own level, if it is alone.</summary>
    private Figure ByArm()
    {
        var isAlone = _arms.Count == 1;
        var shown = isAlone ? _arms : _arms[1..];
        List<Panel> panels = [];
        foreach (var gauge in _gauges)
        {
            Func<IEnumerable<int>, int, Measure?> value = isAlone ? gauge.Level : gauge.Change;
            var points = shown.ConvertAll(arm => value(_grid.DistinctCells(arm), arm));
            var series = new Series(Look.SeriesStyle("", 0, Look.Blue), points);
            var label = isAlone ? gauge.LevelLabel : gauge.ChangeLabel;
            panels.Add(new IntervalPanel(gauge.Title, label, shown.ConvertAll(NameOf), [series]));
        }

        var reading = isAlone ? "" : " Left of 0 is better than no intervention.";
        return new Figure(Id, Title, $"At the end of the run, with 95% intervals.{reading}{Pooled}", panels, []);
    }

    private string NameOf(int arm) => _store.Scenario.Arms[arm].Name;
}
