using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Pages;

namespace Overton.Tests;

public sealed class StrategyReportTests : IDisposable
{
    /// <summary>A year is 8,000 posts, and there is a mark every 100.</summary>
    private const string Tiny =
        "replicates = 2\nduration = 8000\nseries = 2000\nmodel = { agents = 4, topics = 1, recent_period = 2000 }\n";

    /// <summary>It starts at every mark.</summary>
    private const string Watched = "arm = 'a', kind = 'cost_hike', watch = 'spread', start_above = -1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Short_periods_show_beside_an_intervention_that_stays()
    {
        using var store = Run($"{{ arm = 'a', kind = 'set_window', at = 0 }}, {{ {Watched}, lasts = 10 }}");
        var figure = Assert.Single(SeriesFigures.Opening(store, default));
        var timing = Assert.Single(figure.Panels.Cast<TimePanel>()).Timing;
        Assert.Equal([new(0, 1, 1)], timing.InForce);
        Assert.Equal(79 * 10 / 8000.0, timing.Each[1].Spans.Sum(span => (span.To - span.From) * span.Share), 1e-6);
        Assert.Contains("no triangles", figure.Caption);

        var panel = TrajectoryFigures.Panel(
            TrajectoryFigures.Examples(store, [new(0, 1, 1)], default).Single(),
            topic: 0
        );
        Assert.Equal([1, 79], panel.Strip.Select(row => row.Spans.Count));
        Assert.Equal(new(100 / 8000.0, 110 / 8000.0, 1), panel.Strip[1].Spans[0]);
    }

    [Theory]
    [InlineData("lasts = 150", "at least once in 2. In 2 of those, it had started again and was in force at the end.")]
    [InlineData("lasts = 50", "at least once in 2. Where it started, a run had 79 periods in force.")]
    [InlineData("until = 500", "at least once in 2. Where it started, a run had 1 period in force.")]
    [InlineData("lasts = 60", "could start again up to the end")]
    [InlineData("until = 50", "started in 0 of 2 runs")]
    public void The_course_of_a_watched_rule_is_told(string keys, string expected)
    {
        using var store = Run($"{{ {Watched}, {keys} }}");
        Assert.Contains(expected, new ArmSentences(new ArmRuns(store, 1)).Item().Text);
    }

    [Fact]
    public void A_definition_has_every_key_and_says_what_no_platform_could_know()
    {
        using var store = Run(
            "{ arm = 'a', kind = 'moderate_elites', topic = 1, position_to = 0, at = 0, lasts = 800, repeats = 3, "
                + "until = 2000 }",
            "[sweep]\n'a.position' = [1, 'farthest']"
        );
        var definition = ArmDefinitions.Of(store.Scenario).Last().Text;
        Assert.Contains("for 3 back-to-back periods of 0.1 years", definition);
        Assert.Contains("moving the position to 0", definition);
        Assert.Contains("until month 3 at the latest", definition);
        Assert.Contains("more than a platform could know", definition);
        Assert.Contains("more than a platform could know", Assert.Single(new Findings(store).Cautions()));
    }

    [Fact]
    public void A_repeat_is_a_start_but_no_lifting()
    {
        using var store = Run("{ kind = 'cost_hike', at = 800, lasts = 800, repeats = 2 }");
        var timing = ArmTiming.Of(store, [0], 1);
        Assert.Equal([0.1, 0.2], timing.Starts);
        Assert.Equal([0.3], timing.Liftings);
    }

    [Fact]
    public void The_shading_is_written_beside_the_figure()
    {
        using var store = Run($"{{ {Watched}, lasts = 40, until = 300 }}");
        var example = TrajectoryFigures.Examples(store, [new(0, 1, 1)], default).Single();
        using (var folder = OutputFiles.Open(_scratch["a"], default))
        {
            TrajectoryFigures.Of([example], "").First().Save(folder);
            folder.Commit();
        }

        var lines = File.ReadAllLines(_scratch["a/figures/trajectories-topic-1-in-force.csv"]);
        Assert.Equal(["0.0125,0.0175,1", "0.025,0.03,1"], lines.Skip(1).Select(line => line.Split("penalty,")[1]));
    }

    private RunStore Run(string interventions, string more = "")
    {
        _scratch.Study("a", $"{Tiny}intervention = [{interventions}]\n{more}");
        return new RunStore(ResultsFolder.Open(_scratch["a"]), default);
    }
}
