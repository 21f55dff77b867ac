namespace Overton.Tests;

public sealed class AskTests : IDisposable
{
    private const string Small = """
        replicates = 6
        duration = 3000
        intervention = [{ kind = "cost_hike", at = 0 }, { arm = "elites", kind = "moderate_elites", at = 100 }]
        [model]
        agents = 12
        other_memory = 6
        self_memory = 3
        self_weight = 0.2
        pull = 0.3
        window_width = 0.2
        runaway_margin = 0.2
        recent_period = 400

        """;

    private const string Threshold =
        Small + "[threshold]\nkey = 'elites.strength'\nfrom = 0\nto = 3\ntarget = 0.3\nconfirm = 20";

    private const string Sensitivity =
        Small
        + "[sample]\npoints = 8\npull = { from = 0, to = 1 }\nelites.strength = { from = 0, to = 1 }\n"
        + "[sensitivity]\nmeasure = 'latent'";

    private const string Search =
        Small
        + "[search]\nminimise = 'in_force'\nlimits = { runaway = 0.5 }\nbudget = 200\nfinalists = 2\n"
        + "elites.strength = { from = 0, to = 2 }\nelites.lasts = { from = 100, to = 2800 }";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_threshold_has_the_numbers_and_tables_of_the_command()
    {
        var results = await Ask.ThresholdAsync(Scenario.Parse(Threshold), _scratch["library"]);

        AssertSameAsCommand("threshold", Threshold, "threshold.csv", "candidates.csv");
        var row = _scratch.Csv("command/threshold.csv").Single();
        Assert.Equal(double.Parse(row["threshold"]), results.Answer.Threshold);
        Assert.Equal(double.Parse(row["clearly_works"]), results.Answer.ClearlyWorks);
        Assert.Equal(row["confirmed"] == "1", results.Answer.Confirmed);
    }

    [Fact]
    public async Task A_sensitivity_has_the_numbers_and_tables_of_the_command()
    {
        var results = await Ask.SensitivityAsync(Scenario.Parse(Sensitivity), _scratch["library"]);

        AssertSameAsCommand("sensitivity", Sensitivity, "sensitivity.csv", "study/runs.csv");
        var totals = _scratch
            .Csv("command/sensitivity.csv")
            .ToDictionary(row => row["key"], row => double.Parse(row["total"]));
        Assert.Equal(["pull", "elites.strength"], results.Answer.Indices.Select(key => key.Key));
        Assert.All(results.Answer.Indices, key => Assert.Equal(totals[key.Key], key.Total.Value.Value, 1e-6));
        Assert.Equal(totals["(chance)"], results.Answer.Chance.Value.Value, 1e-6);
    }

    [Fact]
    public async Task A_search_that_was_cancelled_resumes_to_the_numbers_and_tables_of_the_command()
    {
        var scenario = Scenario.Parse(Search);
        using var stop = new CancellationTokenSource();
        var stopper = new Listener(now =>
        {
            if (now.Round == "round-02")
            {
                stop.Cancel();
            }
        });
        var stopped = await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Ask.SearchAsync(scenario, _scratch["library"], threads: 1, stopper, stop.Token)
        );
        Assert.Equal(stop.Token, stopped.CancellationToken);
        Assert.False(File.Exists(_scratch["library/finalists.csv"]));

        List<string> computing = [];
        var listener = new Listener(now => computing.AddRange(now.Runs.RunsToDo > 0 ? [now.Round] : []));
        var results = await Ask.SearchAsync(scenario, _scratch["library"], progress: listener);

        Assert.DoesNotContain("round-01", computing);
        Assert.Equal("confirm", computing[^1]);
        AssertSameAsCommand(
            "search",
            Search,
            "finalists.csv",
            "candidates.csv",
            "pairs.csv",
            "finalists/finalist-1.toml"
        );
        Assert.Equal(2, results.Answer.Finalists.Count);
        foreach (var (row, finalist) in _scratch.Csv("command/finalists.csv").Zip(results.Answer.Finalists))
        {
            Assert.Equal(long.Parse(row["elites.lasts"]), finalist.Values["elites.lasts"]);
            Assert.Equal(double.Parse(row["runaway_high"]), finalist.Estimates["runaway"].High, 1e-6);
            Assert.Equal(row["limits"], Words.Of(finalist.Limits));
        }

        var first = results.Answer.Finalists[0];
        var again = await Study.RunAsync(first.Scenario, _scratch["again"]);
        Assert.Equal(first.Estimates["runaway"].Value, again.Arms[1].Runaway.Value.Value, 1e-9);
        Assert.Equal(results.Answer.Baseline["runaway"].Value, again.Arms[0].Runaway.Value.Value, 1e-9);
    }

    [Fact]
    public async Task A_question_that_the_scenario_does_not_ask_is_refused_and_leaves_no_folder()
    {
        var asking = Ask.SearchAsync(Scenario.Parse(Threshold), _scratch["library"]);

        var refusal = await Assert.ThrowsAsync<InputException>(() => asking);
        Assert.Contains("needs a [search] table", refusal.Message);
        Assert.False(Path.Exists(_scratch["library"]));
    }

    private void AssertSameAsCommand(string command, string scenario, params string[] tables)
    {
        _scratch.Write("s.toml", scenario);
        _scratch.Run(command, "s.toml", "--out", "command").Succeeds();
        Assert.All(tables, table => Assert.Equal(_scratch.Read($"command/{table}"), _scratch.Read($"library/{table}")));
        Assert.Equal(Studies("command"), Studies("library"));

        IEnumerable<string> Studies(string folder) =>
            Directory
                .GetDirectories(_scratch[folder])
                .Select(Path.GetFileName)
                .Where(name => name != "figures")
                .Order();
    }

    private sealed class Listener(Action<RoundProgress> hear) : IProgress<RoundProgress>
    {
        public void Report(RoundProgress value) => hear(value);
    }
}
