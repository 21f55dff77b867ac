namespace Overton.Tests;

/// <summary>Programs get the scorecard, the verdicts and each group's series as the tables have them.</summary>
public sealed class ScorecardInterfaceTests : IDisposable
{
    private const string Text = """
        replicates = 4
        duration = 4000
        series = 2000
        judge_by = "extremity"
        model = { agents = 12, other_memory = 8, self_memory = 4, window_width = 1, recent_period = 1000 }
        sweep = { pull = [0.3, 0.4] }
        group = [{ name = "nobody", share = 0.01 }, { name = "swayed", share = 0.25, self_weight = 0.1 }]
        intervention = [{ arm = "=elites", kind = "moderate_elites", at = 1000 }]
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_library_and_json_give_the_pooled_rows()
    {
        var results = await Study.RunAsync(Scenario.Parse(Text), _scratch["a"]);
        var answer = JsonCall.Of("describe", _scratch["a"]).Answer;
        var arm = results.Arms[1];
        Assert.Null(results.Arms[0].Verdict);
        Assert.Equal("extremity", results.JudgedBy);
        Assert.Equal("extremity", (string)answer["judge_by"]);
        var verdict = Assert.Single(answer["verdicts"].AsArray());
        Assert.Equal("=elites", (string)verdict["arm"]);
        Assert.Equal(_scratch.Csv("a/verdicts.csv")[^1]["verdict"], arm.Verdict);
        Assert.Equal(arm.Verdict, (string)verdict["verdict"]);

        var scores = arm.Scorecard.Concat(arm.GroupScorecards["swayed"]).Concat(arm.GroupScorecards["rest"]).ToList();
        var rows = answer["scores"].AsArray().Concat(answer["group_scores"].AsArray()).ToList();
        Assert.Equal(scores.Select(score => score.Name), rows.Select(row => (string)row["measure"]));
        Assert.All(scores.Zip(rows), pair =>
            Assert.Equal(pair.First.Difference.Value.Value, (double)pair.Second["difference"], 1e-5)
        );
        Assert.Contains(
            "division",
            JsonCall.Of("describe").Answer["judge_by"]["choices"].AsArray().Select(name => (string)name)
        );
    }

    [Fact]
    public async Task A_groups_series_ends_at_its_result_and_is_computed_again_if_lost()
    {
        var results = await Study.RunAsync(Scenario.Parse(Text), _scratch["a"]);
        var runs = results.ReadRuns().ToLookup(run => $"{run.Cell} {run.Arm}");
        var rows = _scratch.Csv("a/series-groups.csv");
        Assert.Equal(["swayed", "rest"], rows.Select(row => row["group"]).Distinct());
        Assert.Equal(2 * 2 * 2 * 3 * 2, rows.Count);
        foreach (var row in rows.Where(row => row["time"] == "4000"))
        {
            var ends = runs[$"{row["cell"]} {row["arm"].TrimStart('\'')}"]
                .Select(run => run.Result.Groups.Single(group => group.Name == row["group"]).Result)
                .Select(members => members.Topics[int.Parse(row["topic"]) - 1]["extremity"].Value);
            Assert.Equal(ends.Average(), double.Parse(row["extremity"]), 1e-5);
        }

        var stored = File.ReadAllBytes(_scratch["a/series-groups.parquet"]);
        Array.ForEach(Directory.GetFiles(_scratch["a/journal"], "*.trajectories"), File.Delete);
        _scratch.Study("a", Text);
        Assert.Equal(stored, File.ReadAllBytes(_scratch["a/series-groups.parquet"]));
    }
}
