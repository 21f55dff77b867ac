using Overton.Reports.Charts;
using Overton.Reports.Drawing;

namespace Overton.Tests;

public sealed class SeriesFigureTests : IDisposable
{
    /// <summary>A year is 8,000 posts.</summary>
    private const string Tiny = "replicates = 3\nduration = 800\nmodel = { agents = 4, topics = 1 }\n";
    private const string Sampled = "series = 200\n" + Tiny;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Without_a_series_there_is_no_opening_figure()
    {
        using var store = Run(Tiny);
        Assert.Empty(SeriesFigures.Opening(store, default));
    }

    [Fact]
    public void Every_start_and_lifting_is_marked_and_the_gap_between_them_is_not_shaded()
    {
        using var store = Run(
            Sampled
                + "intervention = [{ arm = 'a', kind = 'cost_hike', at = 80, lasts = 80 }, "
                + "{ arm = 'a', kind = 'set_window', at = 400, lasts = 800 }]"
        );
        var timing = Assert.Single(PanelsOf(Opening(store))).Timing;
        Assert.Equal([0.01, 0.05], timing.Starts);
        Assert.Equal([0.02], timing.Liftings);
        Assert.Equal("started in 3 of 3 runs, lifted in 3", timing.Summary);
        Assert.Equal([new(0.01, 0.02, 1), new(0.05, 0.1, 1)], timing.InForce);

        var example = TrajectoryFigures.Examples(store, [new(0, 1, 1)], default).Single();
        Assert.Equal([new(80, 160), new(400, 800)], example.InForce);
        Assert.False(example.HasUnknownPeriods);

        var withoutPeriods = example with { Periods = [] };
        Assert.Empty(withoutPeriods.InForce);
        Assert.True(withoutPeriods.HasUnknownPeriods);
    }

    [Fact]
    public void An_arm_that_never_started_has_no_marks_and_says_so()
    {
        using var store = Run(Sampled + "intervention = [{ kind = 'cost_hike', after_onset = 800, lasts = 9 }]");
        var figure = Opening(store);
        var timing = Assert.Single(PanelsOf(figure)).Timing;
        Assert.Empty(timing.Starts);
        Assert.Equal("started in 0 of 3 runs, lifted in 0", timing.Summary);
        Assert.Contains("No intervention started", figure.Caption);
    }

    [Fact]
    public void Only_cells_with_the_same_times_are_pooled()
    {
        using var store = Run(
            "series = 200\nreplicates = 2\nduration = 800\nmodel = { topics = 1 }\n"
                + "[sweep]\nagents = [4, 8]\npull = { from = 0, to = 1, count = 7 }"
        );
        var panels = PanelsOf(Opening(store));
        Assert.Equal(["agents 4", "agents 8"], panels.Select(panel => panel.Title));
        Assert.Equal([0.1, 0.05], panels.Select(panel => panel.Lines[0].Years[^1]));
    }

    [Fact]
    public void Examples_come_from_a_cell_in_which_something_happens()
    {
        using var store = Run(
            "replicates = 2\nduration = 800\nmodel = { agents = 8, topics = 1, runaway_margin = 0 }\n"
                + "[sweep]\nnoise = [0.001, 50]\nwindow_width = { from = 1, to = 2, count = 15 }"
        );
        Assert.DoesNotContain(store.Runs(0, 0), run => run!.Outcome == Outcome.Runaway);

        var choice = ExampleChoice.Of(store, default);
        Assert.Equal(Outcome.Runaway, Assert.Single(choice.Examples).Result.Outcome);
        Assert.Contains("need not be typical", choice.Which);
    }

    private static Figure Opening(RunStore store) => Assert.Single(SeriesFigures.Opening(store, default));

    private static List<TimePanel> PanelsOf(Figure figure) => [.. figure.Panels.Cast<TimePanel>()];

    private RunStore Run(string toml)
    {
        _scratch.Study("a", toml);
        return new RunStore(ResultsFolder.Open(_scratch["a"]), default);
    }
}
