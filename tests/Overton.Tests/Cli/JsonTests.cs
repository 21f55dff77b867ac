using System.Text.Json.Nodes;

namespace Overton.Tests;

/// <summary>Every command with --json.</summary>
public sealed class JsonTests : IDisposable
{
    private const string Small = """
        {
          "name": "Café", "replicates": 2, "duration": 400, "series": 200,
          "model": {"agents": 6},
          "sweep": {"other_memory": [4, 5], "rules": ["text"]},
          "intervention": [
            {"arm": "1", "kind": "cost_hike", "at": 100, "lasts": 100},
            {"arm": "NA", "kind": "cost_hike", "at": 0}
          ]
        }
        """;

    private const string OneArm = """
        replicates = 2
        duration = 300
        model = { agents = 6, other_memory = 4 }
        intervention = [{ arm = "a", kind = "cost_hike", at = 0 }]

        """;

    private static readonly string[] StudyTables = ["runs", "cells", "effects", "summary", "scorecard", "verdicts"];
    private static readonly string[] WithSeries = [.. StudyTables, "series", "run_series"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_study_gives_typed_tables_in_which_names_stay_as_they_were_written()
    {
        var run = RunSmall().Gives(WithSeries);

        var rows = run.Read("runs");
        Assert.Equal(["baseline", "1", "NA"], rows.Select(row => row["arm"]).Distinct());
        Assert.Equal([4L, 5L], rows.Select(row => row["other_memory"]).Distinct());
        Assert.All(rows, row => Assert.Null(row["time_to_relapse"]));
        Assert.Equal("integer", run.TypeOf("runs", "time_to_relapse"));
        Assert.Equal("boolean", run.TypeOf("runs", "runaway_when_lifted"));
        Assert.Equal("number", run.TypeOf("runs", "in_force"));
        Assert.Equal("integer", run.TypeOf("cells", "runs"));
        Assert.Equal(rows.Count, (int)run.Answer["rows"]);
        Assert.Equal("Café", (string)run.Result["sentences"][0]);
        Assert.Null(run.Result["page"]);
        var progress = run.Events.FindAll(line => (string)line["stage"] == "runs");
        Assert.Equal(0, (int)progress[0]["done"]);
        Assert.Equal(12, (int)progress[^1]["done"]);
        Assert.Contains(run.Result["warnings"].AsArray(), warning => ((string)warning).Contains("arm NA"));

        var report = JsonCall.Of("report", _scratch["a"], "--no-report").Gives(WithSeries);
        Assert.True(JsonNode.DeepEquals(run.Answer, report.Answer));
        Assert.Equal(12, (int)JsonCall.Of("status", _scratch["a"]).Gives().Answer["done"]);
        Assert.Equal(12, (int)JsonCall.Of("check", _scratch["s.json"]).Gives().Answer["plans"][0]["runs"]);
    }

    [Fact]
    public void A_comparison_and_a_replay_give_tables_that_need_no_Parquet()
    {
        RunSmall();

        string[] compare = ["compare", _scratch["a"], "NA", "1", "--out", _scratch["c.csv"]];
        var comparison = JsonCall.Of(compare).Gives("comparison");
        var pooled = comparison.Read("comparison").FindAll(row => row["cell"] is null);
        Assert.Equal(comparison.Answer["differences"].AsArray().Count, pooled.Count);
        Assert.Equal("NA", pooled[0]["arm"]);
        Assert.Equal(_scratch["c.csv"], (string)JsonCall.Of(compare).Problems.Single()["file"]);

        var replay = JsonCall.Of("replay", _scratch["a"], "3", "--posts", "--every", "200");
        replay.Gives("runs", "trajectories", "posts");
        Assert.Equal(400, replay.Read("posts").Count);
        Assert.Equal("1", replay.Read("runs").Single()["arm"]);
        Assert.Equal("text", replay.TypeOf("runs", "rules"));
        Assert.True((bool)replay.Answer["verified"]);
        AssertDescribedAlike(replay);
    }

    [Fact]
    public void A_threshold_gives_the_answer_of_its_table()
    {
        const string Question = "threshold = { key = \"a.at\", from = 0, to = 200, target = 0.5, confirm = 8 }";
        var threshold = Ask("threshold", Question).Gives("threshold", "candidates");

        Assert.Equal((long)threshold.Answer["threshold"], threshold.Read("threshold").Single()["threshold"]);
        Assert.Equal("integer", threshold.TypeOf("threshold", "clearly_fails"));
        Assert.Contains(threshold.Events, line => (string)line["stage"] == "scan");
        AssertDescribedAlike(threshold);
    }

    [Fact]
    public void A_sensitivity_study_gives_its_indices()
    {
        const string Question = """
            sample = { points = 8, pull = { from = 0.2, to = 0.6 }, hard_cost = { from = 0.1, to = 2 } }
            sensitivity = { measure = "spread" }
            """;
        var sensitivity = Ask("sensitivity", Question).Gives("sensitivity");

        var pull = sensitivity.Read("sensitivity").Single(row => row["key"] is "pull");
        Assert.Equal((double)pull["total"], (double)sensitivity.Answer["indices"][0]["total"]["value"], 1e-6);
        AssertDescribedAlike(sensitivity);
    }

    [Fact]
    public void A_search_gives_its_finalists_as_scenarios()
    {
        const string Question = "search = { minimise = \"escaped\", budget = 180, finalists = 1, a.at = [0, 100] }";
        var search = Ask("search", Question).Gives("finalists", "candidates", "pairs");

        var finalist = search.Answer["finalists"][0];
        Assert.Equal((long)finalist["values"]["a.at"], search.Read("finalists")[0]["a.at"]);
        JsonCall.Of("check", (string)finalist["scenario"]).Gives();
        AssertDescribedAlike(search);
    }

    [Fact]
    public void The_commands_that_run_nothing_answer_too()
    {
        var init = JsonCall.Of("init", _scratch["new.toml"]).Gives();
        Assert.Equal(_scratch.Read("new.toml"), (string)init.Answer["scenario"]);

        var export = JsonCall.Of("reproduce", "fig4", "--export", _scratch["paper"]).Gives();
        Assert.True(File.Exists((string)export.Answer["files"][0]));
        var list = JsonCall.Of("reproduce", "fig4", "--list").Gives();
        Assert.Equal("fig4", (string)list.Answer["experiments"][0]["id"]);
        Assert.Contains("--json", (string)JsonCall.Of("run", "--help").Gives().Result["text"]);
    }

    [Fact]
    public void Every_default_that_is_described_is_accepted_in_a_scenario()
    {
        var answer = JsonCall.Of("describe").Gives().Answer;

        var arms = answer["kinds"].AsArray().Select(kind => ArmOf(kind));
        var scenario = new JsonObject
        {
            ["model"] = DefaultsOf(answer["parameters"]),
            ["intervention"] = new JsonArray([.. arms]),
        };
        var read = Scenario.Load(_scratch.Write("s.json", scenario.ToJsonString()));
        Assert.Equal(KindRule.All.Count + 1, read.Arms.Count);
        Assert.Equal(new ModelSettings().Agents, (int)scenario["model"]["agents"]);
        Assert.Equal(MeasureTable.OfTopic.Count + MeasureTable.OfRun.Count, answer["measures"].AsArray().Count);

        static JsonObject ArmOf(JsonNode kind) =>
            new()
            {
                ["kind"] = (string)kind["kind"],
                ["at"] = 0,
                ["strength"] = kind["options"][0]["default"].DeepClone(),
            };

        static JsonObject DefaultsOf(JsonNode keys) =>
            new(keys.AsArray().Select(key => KeyValuePair.Create((string)key["key"], key["default"]?.DeepClone())));
    }

    [Theory]
    [InlineData("format-1-half-done", "study", false)]
    [InlineData("format-1-threshold", "threshold", true)]
    [InlineData("format-1-sensitivity", "sensitivity", true)]
    public void A_folder_of_release_1_is_described_and_left_as_it_is(string name, string kind, bool complete)
    {
        var folder = Path.Combine(Scratch.Repository, "tests", "Overton.Tests", "Fixtures", name);
        var before = _scratch.Snapshot(folder);

        var described = JsonCall.Of("describe", folder);

        Assert.Equal(kind, (string)described.Result["kind"]);
        Assert.Equal(complete, (bool)described.Answer["complete"]);
        Assert.NotEmpty(described.Read(described.Result["tables"].AsObject().First().Key));
        Assert.Equal(before, _scratch.Snapshot(folder));
    }

    [Fact]
    public void Tables_that_are_behind_the_journal_are_pointed_out()
    {
        RunSmall();
        Assert.Empty(JsonCall.Of("describe", _scratch["a"]).Result["warnings"].AsArray());

        JsonCall
            .Of("run", _scratch["s.json"], "--out", _scratch["a"], "--set", "replicates=3", "--shard", "1/2")
            .Gives();

        var described = JsonCall.Of("describe", _scratch["a"]).Gives(WithSeries);
        Assert.StartsWith("the tables hold 12 of the ", (string)described.Result["warnings"].AsArray().Single());
    }

    [Theory]
    [InlineData("frob", null, "frob")]
    [InlineData("run --thraeds 2", "run", "--thraeds")]
    [InlineData("run --threads 0", "run", "--threads")]
    [InlineData("run --set agents=1", "run", "agents")]
    [InlineData("init --json=true", "init", "--json")]
    [InlineData("lab --port x", "lab", "--port")]
    [InlineData("compare a b c --csv", "compare", "--csv")]
    [InlineData("submit", "submit", null)]
    public void A_mistake_in_the_command_line_is_a_problem(string line, string? command, string? key)
    {
        var call = JsonCall.Of(line.Split(' '));

        Assert.Equal(2, call.Code);
        Assert.Equal(command, (string)call.Result["command"]);
        Assert.Equal(key, (string)call.Problems.Single()["key"]);
        Assert.Null(call.Problems.Single()["file"]);
    }

    [Fact]
    public void A_message_that_is_cut_inside_a_character_is_still_UTF_8() =>
        Assert.Equal(2, JsonCall.Of("x" + string.Concat(Enumerable.Repeat("😀", 50))).Code);

    [Fact]
    public void A_stopped_search_says_that_it_resumes()
    {
        var file = _scratch.Write(
            "s.toml",
            OneArm + "search = { minimise = \"escaped\", budget = 900, a.at = [0, 9] }"
        );

        var call = JsonCall.Of(["search", file, "--out", _scratch["a"]], new CancellationToken(canceled: true));

        Assert.Equal(130, call.Code);
        Assert.Equal("stopped", (string)call.Result["failure"]);
        Assert.Contains("carries on", (string)call.Problems.Single()["message"]);
    }

    [Fact]
    public async Task The_lab_answers_once_as_soon_as_it_listens()
    {
        using var stop = new CancellationTokenSource();
        using var output = new MemoryStream();
        var lab = Task.Run(() =>
            Cli.Commands.Tool.RunAsync(["lab", "--port", "0", "--json"], output, Stream.Null, stop.Token)
        );
        Scratch.WaitUntil(() => output.Length > 0);

        await stop.CancelAsync();

        Assert.Equal(130, await lab);
        var call = new JsonCall(new Finished(0, System.Text.Encoding.UTF8.GetString(output.ToArray()), ""));
        Assert.StartsWith("http://127.0.0.1:", (string)call.Gives().Answer["url"]);
    }

    [Fact]
    public void A_scenario_on_standard_input_can_be_submitted()
    {
        var process = _scratch.StartProgram(
            "sh",
            "-c",
            "dotnet \"$0\" --json submit - --out a --dry-run -- --mem=2G < \"$1\"",
            Scratch.Tool,
            _scratch.Write("s.json", Small)
        );

        Assert.Contains("--mem=2G", (string)new JsonCall(Scratch.Finish(process)).Gives().Answer["script"]);
    }

    [Fact]
    public void The_same_files_in_another_folder_resume_a_study()
    {
        Assert.Equal(1, RunFrom("first"));
        Assert.Equal(0, RunFrom("second"));

        int RunFrom(string folder)
        {
            var model = new JsonObject
            {
                ["network"] = _scratch.Write($"{folder}/network.csv", "source,target\nnull,-b\n-b,007\n007,null\n"),
                ["people"] = _scratch.Write($"{folder}/people.csv", "id,group\nnull,x\n-b,x\n007,y\n"),
            };
            var scenario = new JsonObject
            {
                ["replicates"] = 1,
                ["duration"] = 200,
                ["model"] = model,
            };
            var file = _scratch.Write($"{folder}/s.json", scenario.ToJsonString());
            var run = JsonCall
                .Of("run", file, "--out", _scratch["a"], "--no-report")
                .Gives([.. StudyTables[..^1], "scorecard_groups", "verdicts", "groups", "people"]);
            Directory.Delete(_scratch[folder], recursive: true);
            Assert.Equivalent(new object[] { "null", "-b", "007" }, run.Read("people").Select(row => row["id"]));
            return (int)run.Events.First(line => (string)line["stage"] == "runs")["total"];
        }
    }

    private static void AssertDescribedAlike(JsonCall call)
    {
        var described = JsonCall.Of("describe", (string)call.Result["folder"]);
        Assert.True(File.Exists((string)call.Result["page"]));
        Assert.True((bool)described.Answer["complete"]);
        Assert.Equal((string)call.Answer["name"], (string)described.Answer["name"]);
        Assert.All(["kind", "folder", "page", "tables"], field =>
            Assert.Equal(call.Result[field].ToJsonString(), described.Result[field].ToJsonString())
        );
    }

    private JsonCall RunSmall() =>
        JsonCall.Of("run", _scratch.Write("s.json", Small), "--out", _scratch["a"], "--no-report");

    private JsonCall Ask(string command, string question) =>
        JsonCall.Of(command, _scratch.Write("s.toml", OneArm + question), "--out", _scratch["a"]);
}
