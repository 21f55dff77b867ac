using Overton.Studies.Search;

namespace Overton.Tests;

/// <summary>The [search] table, and the command on the real model.</summary>
public sealed class SearchTests : IDisposable
{
    private const string Arms = """
        duration = 1500
        [model]
        agents = 12
        other_memory = 6
        self_memory = 3
        self_weight = 0.2
        window_width = 0.2
        runaway_margin = 0.2
        recent_period = 400
        [[intervention]]
        arm = "hike"
        kind = "cost_hike"
        at = 0
        [[intervention]]
        arm = "elites"
        kind = "moderate_elites"
        at = 100

        """;

    private const string Question = """
        [search]
        minimise = ["escaped", "in_force"]
        limits = { runaway = 0.5 }
        budget = 200
        finalists = 3
        elites.strength = { from = 0.01, to = 2, scale = "log" }
        elites.lasts = { from = 100, to = 1400 }
        elites.reach = [0.5, 1]

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_search_resumes_and_repeats_and_a_finalist_s_scenario_gives_its_confirmed_numbers()
    {
        const string Farthest = "elites.topic = [1, 2]\nelites.position = [0, \"farthest\"]";
        var ring = Enumerable
            .Range(0, 12)
            .Select(person => $"{person},{(person + 1) % 12}\n{person},{(person + 5) % 12}");
        _scratch.Write("ring.csv", "source,target\n" + string.Join('\n', ring));
        _scratch.Write("s.toml", Arms.Replace("agents = 12", "network = \"ring.csv\"") + Question + Farthest);
        _scratch.Run("search", "s.toml", "--out", "out", "--threads", "1").Succeeds();
        string[] tables = ["out/finalists.csv", "out/candidates.csv", "out/pairs.csv", "out/finalists/finalist-2.toml"];
        var first = tables.Select(_scratch.Read).ToList();
        foreach (
            var later in Directory.GetDirectories(_scratch["out"], "*-*").Where(path => !path.Contains("round-01"))
        )
        {
            Directory.Delete(later, recursive: true);
        }

        var again = _scratch.Run("search", "s.toml", "--out", "out", "--threads", "2").Succeeds();

        Assert.Contains("Computed 0 runs", again.Errors);
        Assert.Equal(first, tables.Select(_scratch.Read));

        File.Delete(_scratch["ring.csv"]);
        _scratch.Study("finalist", Scenario.Load(_scratch["out/finalists/finalist-2.toml"]));
        var runs = _scratch.Csv("finalist/runs.csv").FindAll(run => run["arm"] == "elites");
        var confirmed = _scratch.Csv("out/finalists.csv")[1];
        var escaped = runs.Average(run => Math.Max(double.Parse(run["escaped_1"]), double.Parse(run["escaped_2"])));
        Assert.Equal(double.Parse(confirmed["escaped"]), escaped, 1e-4);
        Assert.Equal(double.Parse(confirmed["elites.lasts"]) / 1500, double.Parse(runs[0]["in_force"]), 1e-4);
    }

    [Fact]
    public void The_elites_pull_is_their_strength_times_their_reach_over_the_whole_run()
    {
        _scratch.Study("out", Arms + "strength = 2\nreach = 0.5\nlasts = 300");

        var pulls = _scratch.Csv("out/runs.csv").Select(run => $"{run["arm"]} {run["elite_pull"]}").Distinct();

        Assert.Equal(["baseline 0", "hike 0", "elites 0.2"], pulls);
    }

    [Fact]
    public void The_question_that_a_page_shows_reads_back_to_the_same_search()
    {
        var limits = "limits = { runaway = 0.5, latent_2 = { at_least = -1, at_most = 2 } }";
        var question = Question.Replace("limits = { runaway = 0.5 }", limits).Replace("200", "500");
        var written = ScenarioWriter.ToQuestionToml(Scenario.Parse(Arms + "[sweep]\npull = [0.1, 0.2]\n" + question));

        var read = Scenario.Parse(written);

        Assert.Equal(written, ScenarioWriter.ToQuestionToml(read));
        Assert.Equal([0.5, 2, -1], read.Search.Limits.Select(limit => limit.Limit));
        Assert.Equal(2, new Grid(read).Cells);
    }

    [Fact]
    public void Rounds_fill_sixteen_lanes_with_new_seeds_and_promising_candidates_get_more_replicates()
    {
        var answer = new KnownFunction("minimise = \"latent\"", (_, point, _) => point.Sum(), 0.1).Search(seed: 1);

        Assert.All(answer.Rounds.SkipLast(1), round => Assert.Equal(15, round.Candidates.Count % 16));
        Assert.Distinct(answer.Rounds.Select(round => round.Study.Seed));
        Assert.All(answer.Finalists, finalist => Assert.InRange(finalist.Searched.Replicates, 20, 200));
        Assert.InRange(answer.Tried.Average(candidate => candidate.Replicates), 2, 6);
    }

    [Fact]
    public void A_space_of_two_values_is_tried_whole_and_spends_its_budget_on_replicates()
    {
        var scenario = Scenario.Parse(Arms + "[search]\nminimize = \"runaway\"\nbudget = 300\nelites.reach = [0, 1]");

        var answer = KnownFunction.Search(scenario, round => new(Zeros(round), [Zeros(round), Zeros(round)]));

        Assert.Equal(2, answer.Finalists.Count);
        Assert.All(answer.Tried, candidate => Assert.InRange(candidate.Replicates, 70, 100));
        Assert.False(answer.Pairs.Single().CanBeToldApart);

        static Observations Zeros(SearchRound round)
        {
            var zeros = new Observations(goals: 1, cells: 1);
            zeros[0, 0].AddRange(new double[round.Study.Replicates]);
            return zeros;
        }
    }

    [Fact]
    public void Calm_that_was_bought_is_no_success_and_equal_runs_make_one_finalist()
    {
        const string Planting = """
            [[intervention]]
            arm = "plant"
            kind = "plant_voices"
            at = 1000
            [search]
            minimise = "outside_posts"
            budget = 190
            finalists = 2
            plant.strength = [0.6, 0.9]
            plant.lasts = [1300, 1400, 1500]
            """;
        var scenario = Scenario.Parse(Arms + Planting);

        var answer = KnownFunction.Search(scenario, Run);

        Assert.Distinct(answer.Finalists.Select(finalist => finalist.Searched.Values[0]));
        var sentences = new Overton.Reports.Pages.SearchReport(scenario, answer).Answer();
        Assert.Equal("The search found no success.", sentences[0]);
        Assert.Contains("Finalists 1 and 2 replaced most people in 20 of 20 runs", sentences[2]);

        RoundResults Run(SearchRound round)
        {
            _scratch.Study(round.Name, round.Study);
            using var store = new RunStore(ResultsFolder.Open(_scratch[round.Name]), default);
            return RoundResults.Read(store, round, scenario);
        }
    }

    [Theory]
    [InlineData("\"escaped\"", "\"escapd\"", "19: search.minimise: \"escapd\" is not known; did you mean escaped?")]
    [InlineData("\"escaped\"", "\"escaped_3\"", "\"escaped_3\" is not known")]
    [InlineData("\"escaped\"", "\"escaped\", \"hidden\"", "this lists 3 things; allowed: one or two")]
    [InlineData("\"escaped\"", "\"in_force\"", "in_force is listed twice")]
    [InlineData("runaway = 0.5", "runaway = 10", "20: search.limits.runaway: 10 is out of range")]
    [InlineData("runaway = 0.5", "runaway = { most = 1 }", "did you mean at_most?")]
    [InlineData("budget = 200", "budget = 199", "199 is too few runs; allowed: 200 or more")]
    [InlineData("budget = 200", "budgets = 200", "did you mean budget?")]
    [InlineData("to = 1400", "to = 1600", "24: elites.lasts: 1600")]
    [InlineData("to = 1400", "to = 100", "from and to are equal")]
    [InlineData("elites.reach", "hike.strength", "a search takes one arm")]
    [InlineData("elites.reach", "pull", "put this one under [sweep]")]
    [InlineData("[search]", "[sweep]\nhike.strength = [1, 2]\n[search]", "hike.strength cannot be swept")]
    [InlineData("[search]", "[sweep]\nelites.reach = [1]\n[search]", "swept twice")]
    [InlineData("[search]", "[threshold]\n[search]", "keep either [search] or [threshold]")]
    public void A_mistake_in_the_table_is_named(string right, string wrong, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Scenario.Parse(Arms + Question.Replace(right, wrong)));

        Assert.Contains(message, refusal.Message);
    }
}
