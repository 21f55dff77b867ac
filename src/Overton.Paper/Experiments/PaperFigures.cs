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
        var xAxis = study.AxisOf(x);
        var yAxis = study.AxisOf(y);
        var panels = charts
            .Facets(xAxis, yAxis)
            .Select(facet => charts.Map(facet.Title, xAxis, yAxis, facet.Cell, cell => charts.State(cell, 0)));
        var caption = $"Each cell shows the outcome of at least half of its {RunsPerCell(study)}.";
        return new Figure(id, study.Store.Scenario.Name, caption, [.. panels], SweepCharts.States);
    }

    public static Figure Shares(Selection study, string id, string key)
    {
        var charts = new SweepCharts(study.Store);
        var axis = study.AxisOf(key);
        var facets = charts.Facets(axis).ToList();
        var corners = facets.FindAll(facet => IsAtAnEnd(facet.Cell, Keys.Width) && IsAtAnEnd(facet.Cell, Keys.Bias));
        var panels = corners.ConvertAll(facet => charts.Shares(facet.Title, axis, facet.Cell, study.ArmIndex));
        var caption = $"Shares of {RunsPerCell(study)} a point, with 95% intervals, at low and high width and bias.";
        if (corners.Count < facets.Count)
        {
            panels.Add(charts.Shares($"All {facets.Count} settings", axis, cell: null, study.ArmIndex));
            caption += " The last panel pools these with the settings between them, as the claims do.";
        }

        return new Figure(id, study.Store.Scenario.Name, caption, panels, SweepCharts.OutcomeLines);

        bool IsAtAnEnd(int cell, string setting)
        {
            var values = study.Values(setting);
            return study.Value(cell, setting) == values[0] || study.Value(cell, setting) == values[^1];
        }
    }

    public static string RunsPerCell(Selection study) => Say.Count(study.Store.Scenario.Replicates, "run");
}
