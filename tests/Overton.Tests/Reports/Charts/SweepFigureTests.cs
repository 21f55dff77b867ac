using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Pages;
using Overton.Reports.Text;

namespace Overton.Tests;

public sealed class SweepFigureTests : IDisposable
{
    private const string Model = """
        duration = 6000
        model.agents = 12
        model.other_memory = 10
        model.self_memory = 5
        model.self_weight = 0.2
        model.recent_period = 2000
        model.window_width = 1
        intervention = [{ arm = 'x', kind = 'remove_posts', at = 0 }, { arm = 'y', kind = 'cost_hike', at = 3000 }]

        """;

    private readonly Scratch _scratch = new();
    private RunStore _store;

    public void Dispose()
    {
        _store?.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void One_arms_key_repeats_no_other_arm()
    {
        var figures = Run("replicates = 2\nseries = 2000\nsweep = { 'x.strength' = [0.05, 0.1] }");
        Assert.Equal(["x"], figures["shares"].Panels.Select(panel => panel.Title));
        Assert.Equal(["x"], figures["effects-along"].Legend.Select(entry => entry.Name));
        Assert.Equal(
            ["y", "x, x.strength 0.05", "x, x.strength 0.1"],
            figures["escaped-over-time"].Panels.Select(panel => panel.Title)
        );
        Assert.Equal(4, figures["trajectories-topic-1"].Panels.Count);
        var leading = (LinePanel)LeadingFigure.Of(_store, default).Panels[0];
        Assert.Equal([true, false, true], leading.Lines.Select(line => line.IsReference));
    }

    [Fact]
    public void Costs_fill_their_panels_and_name_their_cells()
    {
        Run("replicates = 8\nsweep = { 'x.strength' = [0.05, 0.1] }");
        var panels = CostFigure.Of(_store).Panels.Cast<ScatterPanel>().ToList();
        Assert.Equal(["Posts hidden", "Time in force"], panels.Select(panel => panel.Title));
        Assert.Equal(["0.05", "0.1", ""], panels[0].Points.Select(point => point.Label));
        Assert.InRange(panels[0].Across.Max / panels[0].Points.Max(point => point.X.High), 1, 1.2);
    }

    [Fact]
    public void Costs_over_several_keys_have_numbers_and_a_key()
    {
        Run("replicates = 2\nsweep = { 'x.strength' = [0.05, 0.1], pull = [0.2] }");
        var figure = CostFigure.Of(_store);
        Assert.Equal(["1", "2", "1"], ((ScatterPanel)figure.Panels[0]).Points.Select(point => point.Label));
        Assert.Contains($"2 is {Say.Cell(_store.Grid, 1)}.", figure.Caption);
    }

    [Fact]
    public void No_interval_of_a_share_or_a_distance_reaches_below_zero()
    {
        var figures = Run("replicates = 2\nsweep.pull = [0.1, 0.2, 0.3, 0.5, 0.9]");
        string[] ids = ["escaped", "latent", "silent-distance"];
        var rows = ids.SelectMany(id => figures[id].Panels[0].Rows.Concat(figures[$"{id}-along"].Panels[0].Rows));
        var lows = rows.Where(row => row[2] is > 0.0).Select(row => row[3]).OfType<double>();
        Assert.Equal(0, lows.Min());
    }

    [Fact]
    public void A_map_shows_ties_and_merges_a_key_that_does_not_apply()
    {
        var figures = Run(
            "replicates = 2\nsweep = { pull = { from = 0.02, to = 0.6, count = 30 }, 'x.strength' = [0.05, 0.1] }"
        );
        var maps = figures["states"].Panels.Cast<MapPanel>().ToList();
        Assert.Equal([false, true, false], maps.Select(map => map.XApplies && map.YApplies));

        var cells = maps.SelectMany(map => map.Cells.Cast<MapCell>());
        var ties = _scratch
            .Csv("a/runs.csv")
            .GroupBy(run => (run["cell"], run["arm"]), run => run["outcome"])
            .Count(outcomes => outcomes.Distinct().Count() == 2);
        Assert.NotEqual(0, ties);
        Assert.Equal(ties, cells.Count(cell => cell.Tie is not null));
        Assert.Contains(maps, map => map.Note.Contains("half of the runs each"));
    }

    [Fact]
    public void A_sample_keeps_the_scale_of_each_range_and_the_arms_of_each_key()
    {
        var figures = Run(
            "replicates = 1\n[sample]\npoints = 12\npull = { from = 0.05, to = 0.9 }\n"
                + "'x.strength' = { from = 0.1, to = 1, scale = 'log' }"
        );
        var panels = figures["effects-sampled"].Panels.Cast<LinePanel>().ToDictionary(panel => panel.Title);
        Assert.EndsWith(", log scale", panels["x.strength"].XLabel);
        Assert.DoesNotContain("log", panels["pull"].XLabel);
        Assert.Single(panels["x.strength"].Lines);
        Assert.Equal(2, panels["pull"].Lines.Count);
    }

    private Dictionary<string, Figure> Run(string toml)
    {
        _scratch.Study("a", Model + toml);
        _store = new RunStore(ResultsFolder.Open(_scratch["a"]), default);
        return new StudyFigures(_store, new Findings(_store).Arms).All(default).ToDictionary(figure => figure.Id);
    }
}
