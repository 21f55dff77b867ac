using Overton.Measures;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Charts;

/// <summary>Effect against cost: a panel for each cost, and a point for each arm and cell.</summary>
internal static class CostFigure
{
    private const int MostLabelled = 16;
    private const int LongestLabel = 16;

    private const string HowToRead =
        "Further right, it costs more; each panel has its own scale of cost. "
        + "Lines are 95% intervals; where one holds 0, the runs cannot tell which way the effect goes. "
        + "Equal points cover each other; the figure's CSV lists them all.";

    private const string AboutRings =
        "A ring means that at least one run had most people silenced or replaced, or most posts hidden, "
        + "over the run or at its end.";

    private static readonly RunMeasure[] Costs =
    [
        LeverCosts.Hidden,
        LeverCosts.Silenced,
        LeverCosts.InForce,
        LeverCosts.Planted,
    ];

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
        var labels = LabelsOf(store.Grid, cases);
        var paid = Array.FindAll(Costs, cost => cases.Exists(each => each.Costs.Mean(cost) > 0));
        var panels = paid.DefaultIfEmpty(LeverCosts.InForce).Select(cost => PanelOf(cases, labels, judged, cost));
        var hasRings = cases.Exists(each => each.HasExcess);
        if (hasRings)
        {
            legend.Add(ScatterPanel.Ring with { Name = "most silenced, replaced or hidden" });
        }

        var caption = Say.Sentences(
            $"Each point is one intervention{(store.Grid.Cells > 1 ? " in one setting" : "")}.",
            labels.Key,
            $"Below 0, {judged.Fall}. {HowToRead}",
            paid.Length > 0 && paid.Length < Costs.Length ? "Costs that were 0 throughout have no panel." : null,
            hasRings ? AboutRings : null
        );
        return new Figure("effect-and-cost", "Effect against cost", caption, [.. panels], legend) { ArmNames = names };
    }

    /// <summary>By the value of a lone swept key if it is short, or else by number. Of many, each arm's best.</summary>
    private static Labels LabelsOf(Grid grid, List<Case> cases)
    {
        var named = cases.FindAll(each => each.Settings.Length > 0);
        if (named.Count == 0)
        {
            return new Labels([], Key: null);
        }

        var which = "Beside a point";
        if (named.Count > MostLabelled)
        {
            named = [.. named.GroupBy(each => each.Arm).Select(own => own.MinBy(each => each.Effect.Value)!)];
            which = "Beside each intervention's lowest point";
        }

        if (grid.Scenario.Axes is [{ Keys: [var key] } axis])
        {
            var values = named.ToDictionary(
                each => each,
                each => Say.SettingOn(axis, key, axis.Rows[each.Cell][0], grid.Scenario)
            );
            if (values.Values.All(text => text.Length <= LongestLabel))
            {
                return new Labels(values, $"{which} is its {key.Name}.");
            }
        }

        var cells = named.Select(each => each.Cell).Distinct().Order();
        var meanings = cells.Select(cell => $"{cell + 1} is {Say.Cell(grid, cell)}");
        var numbers = named.ToDictionary(each => each, each => $"{each.Cell + 1}");
        return new Labels(numbers, $"{which} is the number of its cell: {string.Join("; ", meanings)}.");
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
                    arm,
                    cell,
                    Say.Cell(store.Grid, cell, arm: arm),
                    effect,
                    store.CostsOf([cell], arm)
                );
            }
        }
    }

    private static ScatterPanel PanelOf(List<Case> cases, Labels labels, Gauge judged, RunMeasure cost)
    {
        List<ScatterPoint> points = [];
        foreach (var each in cases)
        {
            if (each.Costs.Interval(cost) is { } share)
            {
                points.Add(
                    new(each.Style, each.Cell + 1, each.Settings, share.Times(100), each.Effect, each.HasExcess)
                    {
                        Label = labels.Texts.GetValueOrDefault(each, ""),
                    }
                );
            }
        }

        var title = cost == LeverCosts.Planted ? "People replaced" : cost.Label;
        return new ScatterPanel(title, $"{title}, %", judged.ChangeLabel, points);
    }

    /// <summary>What is written beside some of the points, and a sentence that explains it.</summary>
    private sealed record Labels(Dictionary<Case, string> Texts, string? Key);

    private sealed record Case(LegendEntry Style, int Arm, int Cell, string Settings, Measure Effect, LeverCosts Costs)
    {
        public bool HasExcess => Costs.Excesses.Count > 0;
    }
}
