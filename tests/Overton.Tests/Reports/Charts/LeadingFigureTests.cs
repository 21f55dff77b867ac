using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Pages;

namespace Overton.Tests;

public sealed class LeadingFigureTests : IDisposable
{
    private const string Model = """
        replicates = 8
        duration = 10000
        model.agents = 12
        model.other_memory = 10
        model.self_memory = 5
        model.self_weight = 0.2
        model.recent_period = 2000
        model.window_width = 1

        """;
    private const string Hike = "intervention = [{ arm = 'x', kind = 'cost_hike', at = 4000 }]\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("runaway", 100)]
    [InlineData("polarized", 100)]
    [InlineData("extremity", 1)]
    public void Effects_are_those_of_the_scorecard(string measure, double factor)
    {
        using var store = Run($"judge_by = '{measure}'\n{Hike}");
        var expected = factor * double.Parse(ScoreOf(measure)["difference"]);
        Figure[] figures = [LeadingFigure.Of(store, default), FigureOf(store, "effects")];
        Assert.All(figures, figure =>
            Assert.Equal(expected, ((IntervalPanel)figure.Panels[0]).Sets[0].Points[0].Value.Value, 1e-3)
        );
    }

    [Fact]
    public void A_series_ends_at_the_scorecards_levels_beside_what_got_worse()
    {
        using var store = Run($"judge_by = 'extremity'\nseries = 1000\n{Hike}[sweep]\npull = [0.2]");
        var panels = LeadingFigure.Of(store, default).Panels.Cast<CourseRowsPanel>().ToList();
        Assert.Equal(double.Parse(ScoreOf("extremity")["baseline"]), panels[0].Courses[0].Points[^1].Y, 1e-4);
        Assert.Equal(double.Parse(ScoreOf("extremity")["value"]), panels[0].Courses[1].Points[^1].Y, 1e-4);
        Assert.Equal(100 * double.Parse(ScoreOf("unsaid")["value"]), panels[1].Courses[1].Points[^1].Y, 1e-3);
    }

    [Fact]
    public void A_sweep_is_followed_along_its_longest_key_and_mapped_by_the_judged_measure()
    {
        using var store = Run($"judge_by = 'extremity'\n{Hike}[sweep]\nnoise = [1, 2]\npull = [0.2, 0.4, 0.6]");
        var panel = Assert.IsType<LinePanel>(LeadingFigure.Of(store, default).Panels[0]);
        Assert.Equal([0.2, 0.4, 0.6], panel.X.Values.Cast<double>());
        var map = Assert.IsType<MapPanel>(FigureOf(store, "differences").Panels[0]);
        Assert.Equal(double.Parse(ScoreOf("extremity")["difference"]), (double)map.Cells[0, 0].Value, 1e-5);
    }

    [Fact]
    public void A_sample_has_the_effect_against_each_key()
    {
        using var store = Run(
            $"{Hike}[sample]\npoints = 8\npull = {{ from = 0, to = 1 }}\nnoise = {{ from = 1, to = 2 }}"
        );
        var panels = FigureOf(store, "effects-sampled").Panels.Cast<LinePanel>().ToList();
        Assert.Equal(["noise", "pull"], panels.Select(panel => panel.Title).Order());
        var pooled = 100 * store.VerdictOf(1).Judged.Difference.Mean.Value;
        Assert.All(panels, panel =>
            Assert.Equal(pooled, panel.Lines[0].Points.Average(point => point.Value.Value), 1e-6)
        );
    }

    [Fact]
    public void Each_group_has_its_own_course()
    {
        using var store = Run(
            $"judge_by = 'extremity'\nseries = 1000\n{Hike}[[group]]\nname = 'few'\nshare = 0.25\npull = 0.1"
        );
        var panels = FigureOf(store, "groups-over-time").Panels.Cast<CourseRowsPanel>().ToList();
        var scores = _scratch.Csv("a/scorecard-groups.csv").FindAll(row => row["measure"] == "extremity");
        Assert.Equal(2, panels.Count);
        foreach (var panel in panels)
        {
            var score = scores.First(row => row["group"] == panel.Title);
            Assert.Equal(double.Parse(score["value"]), panel.Courses[1].Points[^1].Y, 1e-4);
        }
    }

    private static Figure FigureOf(RunStore store, string id) =>
        new StudyFigures(store, new Findings(store).Arms).All(default).First(figure => figure.Id == id);

    private Dictionary<string, string> ScoreOf(string measure) =>
        _scratch.Csv("a/scorecard.csv").First(row => row["measure"] == measure);

    private RunStore Run(string toml)
    {
        _scratch.Study("a", Model + toml);
        return new RunStore(ResultsFolder.Open(_scratch["a"]), default);
    }
}
