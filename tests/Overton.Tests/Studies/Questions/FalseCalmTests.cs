using Overton.Reports.Pages;
using Overton.Studies.Search;

namespace Overton.Tests;

/// <summary>Ways to win a question without changing what people think, and answers that must carry a caution.</summary>
public sealed class FalseCalmTests : IDisposable
{
    private const string Model = """
        duration = 4000
        replicates = 6
        model = { agents = 8, other_memory = 6, self_memory = 3, self_weight = 0.2, recent_period = 800, pull = 0.4, window_width = 0.4, runaway_margin = 0.2 }
        [[intervention]]
        arm = "x"

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_window_widened_for_the_last_posts_wins_no_search()
    {
        var (answer, sentences) = Search(Case("search-window"));

        Assert.StartsWith("Nothing that was tried was found to keep the limit", sentences[0]);
        Assert.All(answer.Finalists, finalist => Assert.Equal(Standing.ClearlyBeyond, finalist.Standing));
    }

    [Theory]
    [InlineData("minimise = 'escaped'\nlimits = { runaway = 0.4 }")]
    [InlineData("minimise = 'in_force'\nlimits = { consensus = { at_least = 0.6 } }")]
    [InlineData("minimise = 'escaped'")]
    [InlineData("minimise = 'outside_posts'")]
    public void A_finalist_that_is_calm_by_definition_is_never_clearly_within(string goals)
    {
        var (answer, sentences) = Search(
            $"{Model}kind = 'set_window'\nat = 3900\n[search]\n{goals}\nbudget = 200\nfinalists = 1\n"
                + "confirm = 20\nx.strength = [1000, 2000]"
        );

        Assert.NotEqual(Standing.ClearlyWithin, answer.Finalists[0].Standing);
        Assert.Matches("^(Nothing|The search found no success)", sentences[0]);
        Assert.Contains("calm by definition", sentences[^1]);
    }

    [Fact]
    public void The_race_prefers_a_real_gain_to_one_by_definition()
    {
        const string Arms = """
            kind = "set_window"
            strength = 1000
            at = 3990
            [[intervention]]
            arm = "x"
            kind = "moderate_elites"
            at = 0
            [search]
            minimise = "elite_pull"
            limits = { escaped = 0.25 }
            budget = 200
            finalists = 1
            confirm = 20
            x.moderate_elites.strength = [0, 5]
            """;

        var (answer, _) = Search(Model + Arms);

        Assert.Equal(5.0, answer.Finalists[0].Searched.Values[0]);
    }

    [Fact]
    public void A_finalist_with_any_part_in_force_says_so_everywhere()
    {
        _scratch.Write("s.toml", Case("search-still-in-force"));

        var result = _scratch.Run("search", "s.toml", "--out", "out").Succeeds();

        var finalist = _scratch.Csv("out/finalists.csv")[0];
        Assert.Contains("while in force", finalist["verdict"]);
        Assert.Equal("1", finalist["while_in_force"]);
        Assert.Equal("better", finalist["extremity_reading"]);
        Assert.Contains(finalist["verdict"], result.Output);
        Assert.Contains("in force at the end of 40 of 40 runs", _scratch.Read("out/report.html"));
    }

    [Fact]
    public void A_cost_that_no_fresh_run_paid_is_not_confirmed_to_be_small()
    {
        var finalist = Search(Case("search-rare-cost")).Answer.Finalists[0];

        // Over 1,500 replicates it is 3%.
        Assert.True(finalist.Confirmed[1].Contains(0.03));
        Assert.NotEqual(Standing.ClearlyWithin, finalist.Standing);
    }

    [Fact]
    public void A_cost_that_the_settings_decide_is_exact()
    {
        var (answer, _) = Search(
            $"{Model}kind = 'moderate_elites'\nat = 3000\n[search]\nminimise = 'in_force'\nlimits = {{ hidden = 0 }}\n"
                + "budget = 180\nfinalists = 1\nx.strength = [1, 2]"
        );

        Assert.Equal([new(0.25, 0.25, 0.25), new(0, 0, 0)], answer.Finalists[0].Confirmed);
    }

    [Theory]
    [InlineData("kind = 'set_window'\nat = 3999", "from = 1\nto = 1000")]
    [InlineData("kind = 'plant_voices'\nat = 2000", "from = 0.95\nto = 1")]
    public void A_threshold_is_not_won_by_definition(string arm, string range)
    {
        _scratch.Write("t.toml", $"{Model}{arm}\n[threshold]\nkey = 'x.strength'\n{range}\ntarget = 0.3");

        var result = _scratch.Run("threshold", "t.toml", "--out", "out").Succeeds();

        Assert.Contains("Nothing in the range works", result.Output);
        Assert.Contains("calm by definition", result.Output.ReplaceLineEndings(" "));
        Assert.Equal("", _scratch.Csv("out/threshold.csv")[0]["threshold"]);
        var strongest = _scratch.Csv("out/candidates.csv")[^1];
        Assert.Equal(["0", "1"], [strongest["runaway"], strongest["runaway_strict"]]);
    }

    [Fact]
    public void A_threshold_gives_the_verdict_at_its_answer()
    {
        const string Question = "[threshold]\nkey = 'x.strength'\nfrom = 0\nto = 5\ntarget = 0.4";
        _scratch.Write("t.toml", $"{Model}kind = 'moderate_elites'\nat = 0\n{Question}");

        var result = _scratch.Run("threshold", "t.toml", "--out", "out").Succeeds();

        var row = _scratch.Csv("out/threshold.csv")[0];
        Assert.Matches("prevents.* while in force", row["verdict"]);
        Assert.Equal("1", row["success"]);
        Assert.Contains(row["verdict"], result.Output);
        Assert.Contains(row["verdict"], _scratch.Read("out/report.html"));
    }

    private static string Case(string name) =>
        File.ReadAllText(Path.Combine(Scratch.Fixtures, "verdicts", $"{name}.toml"));

    private Searched Search(string toml)
    {
        var scenario = Scenario.Parse(toml);
        var answer = KnownFunction.Search(scenario, Run);
        return new Searched(answer, new SearchReport(scenario, answer).Answer());

        RoundResults Run(SearchRound round)
        {
            _scratch.Study(round.Name, round.Study);
            using var store = new RunStore(ResultsFolder.Open(_scratch[round.Name]), default);
            return RoundResults.Read(store, round, scenario);
        }
    }

    private sealed record Searched(SearchAnswer Answer, List<string> Sentences);
}
