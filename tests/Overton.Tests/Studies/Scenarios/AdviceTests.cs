namespace Overton.Tests;

/// <summary>Warnings of interventions that cannot act, hints, and a search that meets empty values.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string Small = "duration = 4000\nmodel = { agents = 15, recent_period = 500 }\n";
    private const string Elites = "intervention = [{ arm = 'e', kind = 'moderate_elites', at = 1000 }]\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("{ kind = 'cost_hike', at = 4000 }", "never starts, since the run ends first")]
    [InlineData("{ kind = 'cost_hike', after_onset = 4000 }", "never starts, since the run ends first")]
    [InlineData("{ kind = 'plant_voices', at = 0, strength = 0.03 }", "its strength comes to nobody")]
    [InlineData("{ kind = 'moderate_elites', at = 0, reach = 0.01 }", "its reach comes to nobody")]
    [InlineData("{ kind = 'set_window', at = 0 }", "the window has that width already")]
    [InlineData("{ kind = 'suspend', at = 0, strength = 0 }", "its strength is 0")]
    [InlineData(
        "{ arm = 'a', kind = 'plant_voices', at = 500, position = 3 }, { arm = 'a', kind = 'plant_voices', at = 500 }",
        "a later plant_voices that starts with it"
    )]
    public void An_intervention_that_can_never_act_is_warned_of(string interventions, string warning) =>
        Assert.Contains(warning, Assert.Single(WarningsOf($"intervention = [{interventions}]")));

    [Theory]
    [InlineData("[{ arm = 'a', kind = 'cost_hike', at = 500 }, { arm = 'a', kind = 'cost_hike', at = 500 }]")]
    [InlineData("[{ arm = 'a', kind = 'suspend', at = 500 }, { arm = 'a', kind = 'suspend', at = 500, lasts = 900 }]")]
    [InlineData(
        "[{ arm = 'a', kind = 'set_window', at = 0, strength = 1 }, { arm = 'a', kind = 'set_window', at = 900 }]"
    )]
    [InlineData("[{ arm = 'a', kind = 'suspend', at = 0 }]\nsweep = { 'a.strength' = [0, 1] }")]
    [InlineData("[{ kind = 'remove_posts', at = 0, strength = 0, mistakes = 0.1 }]")]
    public void One_that_can_act_is_not(string interventions) =>
        Assert.Empty(WarningsOf($"intervention = {interventions}"));

    [Theory]
    [InlineData("early.cost_hike.strength", "early.strength")]
    [InlineData("early.term", "early.at")]
    [InlineData("erlier.term", "earlier.term")]
    [InlineData("maximise", "")]
    [InlineData("lift_above", "")]
    public void A_hint_names_no_other_arm_and_no_opposite(string typed, string hint)
    {
        string[] valid =
        [
            "early.strength",
            "early.at",
            "earlier.cost_hike.strength",
            "earlier.term",
            "minimise",
            "lift_below",
        ];
        Assert.Equal(hint, NearestName.Among(typed, valid) ?? "");
    }

    [Fact]
    public void A_search_says_how_to_ask_for_more_and_takes_steps_as_a_sweep_does()
    {
        const string Keys = "budget = 300, 'e.strength' = { from = 0.1, to = 1, step = 0.1 } }";
        var error = Assert.Throws<InputException>(() =>
            Scenario.Parse($"{Small}{Elites}search = {{ maximise = 'consensus', {Keys}")
        );
        Assert.Contains("at_least", error.Message);
        Assert.DoesNotContain("did you mean", error.Message);

        var search = Scenario.Parse($"{Small}{Elites}search = {{ minimise = 'escaped', {Keys}").Search;
        Assert.Equal([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0], search.Keys[0].Choices.Cast<double>());
    }

    [Fact]
    public void A_candidate_with_nothing_to_measure_ranks_last_and_is_reported()
    {
        _scratch.Write(
            "search.toml",
            Small
                + """
                intervention = [{ arm = "hide", kind = "hide_distant", at = 0 }]
                search = { minimise = ["felt_gap", "hidden"], budget = 240, "hide.gap" = { from = 0, to = 2 } }
                """
        );

        var output = _scratch.Run("search", "search.toml", "--out", "out").Succeeds().Output;

        Assert.Contains("had runs with nothing to measure", output.ReplaceLineEndings(" "));
        var empty = _scratch
            .Csv("out/candidates.csv")
            .Where(row => row["felt_gap"] == "")
            .Select(row => row["candidate"]);
        Assert.NotEmpty(empty);
        Assert.Empty(_scratch.Csv("out/finalists.csv").Select(row => row["candidate"]).Intersect(empty));
    }

    private static IEnumerable<string> WarningsOf(string toml) => ScenarioWarnings.Of(Scenario.Parse(Small + toml));
}
