using System.Text.RegularExpressions;
using Overton.Cli.Slurm;

namespace Overton.Tests;

/// <summary>Copies of folders that releases 1 and 2 wrote gain the newer measures.</summary>
public sealed class RemeasureTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("format-1-kinds", "format-1-kinds/")]
    [InlineData("format-1-networks", "format-1-networks/")]
    [InlineData("format-1-half-done", "")]
    [InlineData("release-2/levers", "release-2/levers/")]
    [InlineData("release-2/groups", "release-2/groups/")]
    [InlineData("release-2/people", "release-2/people/")]
    [InlineData("release-2/monthly", "release-2/monthly/")]
    [InlineData("release-2/half-done", "release-2/half-done.")]
    public void A_folder_gains_the_measures_once_and_keeps_its_numbers(string fixture, string wholeTables)
    {
        Copy(fixture);
        var remeasured = Run("--remeasure");
        Assert.Equal((int)remeasured.Answer["total"], Computed(remeasured));
        Assert.DoesNotMatch("duplicate|--remeasure", (string)remeasured.Result["text"]);
        Assert.All(_scratch.Csv("runs.csv"), row => Assert.NotEqual("", row["extremity_1"]));
        Assert.DoesNotContain(_scratch.Csv("scorecard.csv"), row => row["reading"] == "absent");
        Assert.Equal(0, Computed(Run("--remeasure")));
        Assert.Contains("\"format_version\": 3", _scratch.Read("manifest.json"));
        foreach (var table in wholeTables.Length == 0 ? [] : (string[])["runs.csv", "series.csv"])
        {
            var stored = Path.Combine(Scratch.Fixtures, wholeTables + table);
            if (File.Exists(stored))
            {
                _scratch.AssertHolds(stored, table);
                Assert.StartsWith(File.ReadLines(stored).First(), File.ReadLines(_scratch[table]).First());
                Assert.All(_scratch.Csv(table), row => Assert.NotEqual("", row.GetValueOrDefault("extremity")));
            }
        }
    }

    [Fact]
    public void The_advice_of_a_report_can_be_followed_and_nothing_else_computes()
    {
        Copy("release-2/levers");
        var plain = Run();
        Assert.Equal(0, Computed(plain));
        var advice = plain
            .Result["sentences"]
            .AsArray()
            .Select(each => (string)each)
            .Single(each => each.Contains("--remeasure"));
        var command = Regex.Match(advice, "overton (run .* --remeasure)").Groups[1].Value;
        var followed = _scratch.Run(command.Split(' ')).Succeeds();
        Assert.Contains("Computed 18 runs", followed.Errors);
        Assert.DoesNotContain("--remeasure", followed.Output + _scratch.Read("report.html"));
    }

    [Fact]
    public void Shards_share_the_old_runs_and_leave_the_new_ones()
    {
        Copy("release-2/half-done");
        Assert.Equal(4, Computed(Run()));
        Assert.Equal(
            4,
            Computed(Run("--remeasure", "--shard", "1/3"))
                + Computed(Run("--remeasure", "--shard", "2/3"))
                + Computed(Run("--remeasure", "--shard", "3/3"))
        );
        Assert.Equal(0, Computed(Run("--remeasure")));
    }

    [Fact]
    public void Only_a_submission_that_remeasures_has_work_in_a_whole_old_folder()
    {
        Copy("release-2/levers");
        var folder = ResultsFolder.Open(_scratch.Root);
        Assert.Equal(0, Submission.Plan(folder, 2, [], null).RunsToSend);
        var plan = Submission.Plan(folder, 2, [], Remeasuring.All);
        Assert.Equal(18, plan.RunsToSend);
        var script = JobScript.ForShards(_scratch.Root, plan, null, new([], new Problems()));
        Assert.EndsWith("/2\" --remeasure\n", script.Text);
    }

    [Fact]
    public async Task A_program_remeasures_its_policy()
    {
        Copy("format-1-policy");
        var policy = new Policy(ModelTime.Posts(500), now =>
            now.Time < 3000 ? now.Platform : now.Platform with { ExtraHardCost = 50 }
        );
        var scenario = Scenario
            .Load(Path.Combine(Scratch.Fixtures, "format-1-policy.toml"))
            .WithPolicy("rule", policy, "1");
        var before = await Study.RunAsync(scenario, _scratch.Root);
        Assert.Equal("absent", before.Arms[^1].Scorecard[1].Reading);
        var after = await Study.RemeasureAsync(scenario, _scratch.Root);
        Assert.NotNull(after.Arms[^1].Scorecard[1].Difference);
    }

    [Fact]
    public void A_question_computes_the_rounds_that_lack_its_measure()
    {
        Copy("release-2/sensitivity/study", "old/study");
        var scenario = File.ReadAllText(Path.Combine(Scratch.Fixtures, "release-2/sensitivity.toml"));
        var file = _scratch.Write("s.toml", Regex.Replace(scenario, "measure = \"\\w+\"", "measure = \"extremity\""));
        Assert.NotEqual(0, Computed(JsonCall.Of("sensitivity", file, "--out", _scratch["old"])));
        Assert.All(_scratch.Csv("old/study/runs.csv"), row => Assert.NotEqual("", row["extremity_1"]));
    }

    [Theory]
    [InlineData("format-1-kinds", "scorecard")]
    [InlineData("release-2/levers", "verdicts")]
    public void A_users_file_with_the_name_of_a_newer_table_is_neither_replaced_nor_listed(string fixture, string table)
    {
        Copy(fixture);
        _scratch.Write($"{table}.csv", "cell,arm,mine\n,a,1\n");
        var refused = JsonCall.Of("report", _scratch.Root, "--no-report");
        Assert.Contains($"{table}.csv", (string)Assert.Single(refused.Problems)["file"]);
        Assert.Equal("cell,arm,mine\n,a,1\n", _scratch.Read($"{table}.csv"));
        Assert.Null(JsonCall.Of("describe", _scratch.Root).Result["tables"][table]);
    }

    private static int Computed(JsonCall call)
    {
        Assert.True(call.Code == 0, call.Result.ToJsonString());
        return (int)call.Events.First(line => (string)line["event"] == "progress")["total"];
    }

    private void Copy(string fixture, string folder = ".")
    {
        var stored = Path.Combine(Scratch.Fixtures, fixture);
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            File.Copy(
                file,
                _scratch.Write(Path.Combine(folder, Path.GetRelativePath(stored, file)), ""),
                overwrite: true
            );
        }
    }

    private JsonCall Run(params string[] options) =>
        JsonCall.Of(["run", _scratch["manifest.json"], "--out", _scratch.Root, "--no-report", .. options]);
}
