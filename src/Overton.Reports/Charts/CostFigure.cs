using Overton.Measures;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Charts;

/// <summary>Effect against cost: a panel for each cost, and a point for each arm and cell.</summary>
internal static class CostFigure
{
    private const string Caption =
        "Further right, the arm costs more. "
        + "Lines are 95% intervals; where one holds 0, the runs cannot tell which way the arm "
        + "works. A ring in an arm's colour means that at least one run had most people silenced or replaced, "
        + "or most posts hidden, over the run or at its end. "
        + "Equal points cover each other; the figure's CSV lists them all.";

    public static Figure Of(RunStore store)
    {
        var names = store.Scenario.Arms.Select(arm => arm.Name).ToList();
        List<LegendEntry> legend = [];
        List<Case> cases = [];
        for (var arm = 1; arm < names.Count; arm++)
        {
            var style = Look.SeriesStyle(names[arm], arm - 1) with { Swatch = Swatch.Marker };
            legend.Add(style);
            cases.AddRange(CasesOf(store, arm, style));
        }

        var judged = Gauge.Of(store);
        List<Panel> panels =
        [
            PanelOf(cases, judged, LeverCosts.Hidden, "Posts hidden"),
            PanelOf(cases, judged, LeverCosts.Silenced, "Turns silenced"),
            PanelOf(cases, judged, LeverCosts.InForce, "Time in force"),
        ];
        if (cases.Exists(each => each.Costs.Mean(LeverCosts.Planted) > 0))
        {
            panels.Add(PanelOf(cases, judged, LeverCosts.Planted, "People replaced"));
        }

        if (cases.Exists(each => each.HasExcess))
        {
            legend.Add(ScatterPanel.Ring with { Name = "most silenced, replaced or hidden" });
        }

        var caption = $"Each point is one arm in one cell. Below 0, {judged.Fall}. {Caption}";
        return new Figure("effect-and-cost", "Effect against cost", caption, panels, legend) { ArmNames = names };
    }

    /// <summary>Cells that share the arm's runs give one point.</summary>
    private static IEnumerable<Case> CasesOf(RunStore store, int arm, LegendEntry style)
    {
        foreach (var cell in store.Grid.AllCells.DistinctBy(cell => store.Design.ConditionOf(cell, arm)))
        {
            if (Gauge.Of(store).Change([cell], arm) is { } effect)
            {
                yield return new Case(
                    style,
                    cell,
                    Say.Cell(store.Grid, cell, arm: arm),
                    effect,
                    store.CostsOf([cell], arm)
                );
            }
        }
    }

    private static ScatterPanel PanelOf(List<Case> cases, Gauge judged, RunMeasure cost, string label)
    {
        List<ScatterPoint> points = [];
        foreach (var each in cases)
        {
            if (each.Costs.Interval(cost) is { } share)
            {
                points.Add(
                    new(each.Style, each.Cell + 1, each.Settings, share.Times(100), each.Effect, each.HasExcess)
                );
            }
        }

        return new ScatterPanel(label, $"{label}, %", judged.ChangeLabel, points);
    }

    private sealed record Case(LegendEntry Style, int Cell, string Settings, Measure Effect, LeverCosts Costs)
    {
        public bool HasExcess => Costs.Excesses.Count > 0;
    }
}
