using Overton.Reports.Pages;

namespace Overton.Tests;

public sealed class MethodsTests : IDisposable
{
    private const string Model = """
        replicates = 2
        seed = 7
        duration = "1 year"
        model = { agents = 12, other_memory = 10, self_weight = 0.2, recent_period = 2000, window_width = 1 }

        """;
    private const string Hike = "intervention = [{ arm = 'x', kind = 'cost_hike', at = 0 }]\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Settings_thresholds_and_swept_values_are_given_in_words()
    {
        var methods = Methods(
            "intervention = [{ arm = 'x', kind = 'moderate_elites', after_onset = 50 }]\n"
                + "[sweep]\n'x.reach' = [0.12345, 1]\n'x.lasts' = [100, 200]"
        );
        string[] expected =
        [
            "arXiv:2606.18226",
            "followed 12 people",
            "self-consistency to 0.2",
            "pulls 12.345% or 100% of people",
            "from 50 posts after the onset for 100 posts or 200 posts",
            "2 replicates of the baseline and of the arm in each of the 4 combinations (cells), from seed 7",
            "was 1 wide",
            "more than 1 beyond",
            "more than 2% of",
            "recent period (2,000 posts)",
            "more than 5% of all attitudes",
            "net effect on the runaway share",
            "any of the 5 other measures",
            "opposite effects",
            "Tango",
        ];
        Assert.All(expected, text => Assert.Contains(text, methods));
        Assert.DoesNotContain("step size", methods);
        Assert.DoesNotContain("_", methods);
    }

    [Fact]
    public void The_counts_are_said_to_include_runs_with_an_excess()
    {
        var file = Path.Combine(Scratch.Repository, "tests/Overton.Tests/Fixtures/verdicts/methods-counts-calm.toml");
        var methods = Methods(File.ReadAllText(file), model: "");
        Assert.Contains("All counts, shares and differences include runs in which more than half", methods);
    }

    [Fact]
    public void A_kind_is_defined_once_and_marked_if_the_paper_lacks_it()
    {
        var methods = Methods(
            "intervention = [{ arm = 'a', kind = 'soft_cost_hike', at = 0 }, "
                + "{ arm = 'b', kind = 'soft_cost_hike', at = 9 }, { arm = 'c', kind = 'cost_hike', at = 0 }]"
        );
        Assert.Equal(2, methods.Split("A community cost hike").Length);
        Assert.Contains("range of views. This kind is an extension that is not in the paper.", methods);
        Assert.Contains("outside its window. The arm", methods);
    }

    [Fact]
    public void A_sample_is_a_Latin_hypercube_and_the_judged_measure_is_named()
    {
        var methods = Methods($"judge_by = 'spread'\n{Hike}[sample]\npoints = 14\npull = {{ from = 0.2, to = 0.6 }}");
        Assert.Matches(
            @"14 points by Latin hypercube sampling; they spanned in-group pull \(0\.2\d* to 0\.[56]",
            methods
        );
        Assert.Contains("two-way clustering", methods);
        Assert.Contains("net effect on Overton's measure of spread", methods);
        Assert.Contains("any of the 6 other measures", methods);
        Assert.DoesNotContain("80%", methods);
    }

    [Fact]
    public void Keys_that_vary_together_are_said_to() =>
        Assert.Contains(
            "in-group pull (0.2 or 0.6) and strength in “x” (1 or 9) together, in 2 combinations",
            Methods($"{Hike}[[sweep.together]]\npull = [0.2, 0.6]\n'x.strength' = [1, 9]")
        );

    [Theory]
    [InlineData("'remove_posts', at = '6 months'", "", "removes every post outside the window from month 6 to the end")]
    [InlineData(
        "'suspend', after_onset = 0, margin = 1, until = '1 year'",
        "'x.strength' = [0.5, 0.1, 1]",
        "suspends for ever the author of 10% to 100% of posts more than 1 beyond the window from the onset until year 1"
    )]
    [InlineData(
        "'plant_voices', at = 0, topic = 2, position = 'farthest', lasts = 50",
        "",
        "replaces 10% of people with voices that post the farthest attitude on topic 2 from the start for 50 posts"
    )]
    [InlineData(
        "'cost_hike', after_onset = 0",
        "'x.after_onset' = [10, 20]",
        "adds 50 to the platform's penalty from a time 10 posts to 20 posts after the onset to the end"
    )]
    [InlineData(
        "'balance_attention', watch = 'extremity', start_above = 2, lift_below = 1",
        "",
        "gives all topics equal attention whenever the measure of extremity is above 2, each time until it is below 1"
    )]
    public void An_arm_is_told_in_brief(string keys, string sweep, string expected)
    {
        using var store = Run($"{Model}intervention = [{{ arm = 'x', kind = {keys} }}]\n[sweep]\n{sweep}");
        Assert.Equal(expected, ArmDefinitions.InBrief(store.Scenario, arm: 1));
    }

    private string Methods(string toml, string model = Model)
    {
        using var store = Run(model + toml);
        return MethodsParagraph.Of(store.Folder.Manifest, new Findings(store));
    }

    private RunStore Run(string toml)
    {
        _scratch.Study("a", toml);
        return new RunStore(ResultsFolder.Open(_scratch["a"]), default);
    }
}
