using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;

namespace Overton.Paper.Experiments;

/// <summary>The two forms that most of the paper's figures take.</summary>
internal static class PaperFigures
{
    public static Figure StateMaps(Selection study, string id, string x, string y)
    {
        var charts = new SweepCharts(study.Store);
        var (xAxis, yAxis) = (study.AxisOf(x), study.AxisOf(y));
        return new Figure(
            id,
            study.Store.Scenario.Name,
            $"Each cell shows the outcome of at least half of its {Say.Count(study.Store.Scenario.Replicates, "run")}.",
            [
                .. charts
                    .Facets(xAxis, yAxis)
                    .Select(facet => charts.Map(facet.Title, xAxis, yAxis, facet.Cell, cell => charts.State(cell, 0))),
            ],
            SweepCharts.States
        );
    }

    public static Figure Shares(Selection study, string id, string key)
    {
        var charts = new SweepCharts(study.Store);
        var axis = study.AxisOf(key);
        return new Figure(
            id,
            study.Store.Scenario.Name,
            $"Shares of {Say.Count(study.Store.Scenario.Replicates, "run")} a point, with 95% intervals, at low and high width and bias.",
            [.. charts.Facets(axis).Select(facet => charts.Shares(facet.Title, axis, facet.Cell, study.ArmIndex))],
            SweepCharts.OutcomeLines
        );
    }
}
