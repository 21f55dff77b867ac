using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using ScottPlot;

namespace Overton.Reports.Charts;

/// <summary>Means over time with a row for each arm, over cells that are sampled at the same times.</summary>
internal sealed class Courses(RunStore store, List<int> cells, List<int> arms, CancellationToken cancellation)
{
    private readonly Sampling _sampling = store.SeriesSamplingOf(cells[0]);
    private bool _lacksRuns;

    /// <summary>For the panels made so far.</summary>
    public string Caption =>
        "Each row follows the average of its runs over time, without intervals, and ends with its last value."
        + (_lacksRuns ? " Runs with no record over time are left out." : "");

    public IReadOnlyList<LegendEntry> Legend =>
        arms.Count > 1 ? [CourseRowsPanel.Reference, CourseRowsPanel.Arm, CourseRowsPanel.InForce] : [];

    /// <summary>Among everyone, or one group. Null if the baseline never has the quantity.</summary>
    public CourseRowsPanel? PanelOf(string title, Gauge gauge, int? group = null)
    {
        var names = arms.ConvertAll(arm => store.Scenario.Arms[arm].Name);
        List<CourseRow> rows = [];
        foreach (var (arm, name) in arms.Zip(names))
        {
            rows.Add(
                new CourseRow(name, PointsOf(MeansOf(gauge, arm, group)), ArmTiming.Of(store, cells, arm).InForce)
            );
        }

        return rows[0].Points.Count == 0
            ? null
            : new CourseRowsPanel(title, names, rows, gauge.Quantity.IsShare ? "%" : "");
    }

    private RunningMean[] MeansOf(Gauge gauge, int arm, int? group)
    {
        var means = new RunningMean[_sampling.Count];
        var replicates = Enumerable.Range(1, store.Scenario.Replicates);
        foreach (
            var place in cells.SelectMany(cell => replicates.Select(replicate => new RunPlace(cell, arm, replicate)))
        )
        {
            var series = store.FindOrRepeatSeries(place, cancellation, group);
            _lacksRuns |= series is null;
            foreach (var (sample, topics) in (series?.Samples ?? []).Index())
            {
                means[sample].Add(gauge.Quantity.ValueIn(new RunResult(topics, [])) * gauge.Factor);
            }
        }

        return means;
    }

    private List<Coordinates> PointsOf(RunningMean[] course)
    {
        var values = Array.ConvertAll(course, mean =>
            mean.Value is { } value ? new Measure(value, value, value) : (Measure?)null
        );
        List<Coordinates> points = [];
        foreach (var sample in Thinning.Choose(values))
        {
            if (values[sample] is { } known)
            {
                points.Add(new Coordinates(Say.InYears(_sampling.TimeOf(sample), _sampling.Shape.Agents), known.Value));
            }
        }

        return points;
    }
}
