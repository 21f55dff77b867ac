using CsCheck;

namespace Overton.Tests;

/// <summary>A folder runs the study that it records, and no other.</summary>
public sealed class RecordTests : IDisposable
{
    private const string Tiny = "replicates = 2\nduration = 3000\n[model]\nagents = 8\n";
    private const string Elites = "[[intervention]]\narm = 'Elites'\nkind = 'moderate_elites'\nafter_onset = 5\n";

    /// <summary>
    /// A random scenario takes one line from each group. Some combinations are refused, as they should be.
    /// </summary>
    private static readonly string[][] Choices =
    [
        ["duration = 700", "duration = '9 days'"],
        ["", "trajectories = '4 days'"],
        ["[model]\nother_memory = 6\nself_memory = 3"],
        ["", "agents = 9", "agents = 4", "recent_period = '3 days'"],
        ["", "", "network = 'a/edges.csv'", "network = { generator = 'small_world', degree = 2 }"],
        [
            "",
            "rules = 'text'",
            "soft_window = 'memory'",
            "rules = 'text'\nstart_range = 'half'",
            "start_range = 'half'",
        ],
        ["[sweep]"],
        [
            "",
            "",
            "network = ['none', 'a/edges.csv']",
            "network = ['a/edges.csv', 'b/edges.csv']",
            "network = ['none', 'complete']",
            "'network.rewiring' = [0, 0.5]",
        ],
        [
            "",
            "",
            "agents = [5, 7]",
            "rules = ['text', 'released']",
            "self_distance = ['on_topic', 'all_slots']",
            "pull = { from = 0, to = 1, count = 2 }",
        ],
        [
            "",
            "'x.y.at' = ['1 day', 30]",
            "'x.y.lasts' = [50, '2 days']",
            "[[sweep.together]]\nnoise = [1, 2]\n'x.y.strength' = [0.5, 0.25]",
        ],
        ["[[intervention]]\narm = 'x.y'\nat = '2 days'"],
        ["kind = 'set_window'", "kind = 'moderate_elites'\nreach = 0.5", "kind = 'balance_attention'\nlasts = '1 day'"],
        ["", "", "[sample]\npoints = 2\nstep_size = { from = 0.1, to = 0.9 }"],
    ];

    private readonly Scratch _scratch = new();

    public RecordTests()
    {
        _scratch.Write("a/edges.csv", "source,target\n1,2\n2,3\n3,4\n4,1\n");
        _scratch.Write("b/edges.csv", "source,target\n1,2\n2,3\n3,1\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Running_a_manifest_or_an_export_gives_the_bytes_of_its_scenario()
    {
        var valid = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var draws = Gen.UInt.Uniform.Array[Choices.Length].Seeded(seed);
            var lines = Choices.Select((group, index) => group[draws[index] % group.Length]);
            if (TryLoad("replicates = 1\n" + string.Join('\n', lines)) is not { } scenario)
            {
                continue;
            }

            valid++;
            _scratch.Study($"{seed}", scenario);
            _scratch.Study($"{seed}-again", ManifestFile.ReadAsScenario(_scratch[$"{seed}"]).Read());
            _scratch.AssertSameTables($"{seed}", $"{seed}-again");

            var export = _scratch.Write($"{seed}/export.toml", ScenarioWriter.ToToml(scenario));
            Assert.Equal(_scratch.Read($"{seed}/manifest.json"), Manifest.For(Scenario.Load(export)).ToJson());
        }

        Assert.InRange(valid, 30, 60);
    }

    [Theory]
    [InlineData("study/manifest.json")]
    [InlineData("export.toml")]
    [InlineData("spelt-out.toml")]
    public void New_rules_reach_a_recorded_study(string file)
    {
        _scratch.Study("study", Tiny);
        var export = ScenarioWriter.ToToml(Scenario.Parse(Tiny));
        _scratch.Write("export.toml", export);
        _scratch.Write("spelt-out.toml", export.Replace("# ", ""));

        _scratch.Run("run", file, "--set", "rules=text", "--out", "changed", "--no-report").Succeeds();
        _scratch.Study("text", Tiny + "rules = 'text'");
        _scratch.AssertSameTables("text", "changed");
    }

    [Fact]
    public void A_switch_that_was_set_alone_stays_and_idle_rules_are_pointed_out()
    {
        _scratch.Study("study", Tiny + "start_range = 'half'");
        var changed = ManifestFile.ReadAsScenario(_scratch["study"]).Set("rules=text").Read();
        Assert.Equal(StartRange.Half, changed.Model.StartRange);
        Assert.Equal(SoftWindow.Memory, changed.Model.SoftWindow);
        Assert.Empty(ScenarioWarnings.Of(changed));

        var edited = ScenarioWriter.ToToml(Scenario.Parse(Tiny)).Replace("# ", "").Replace("\"released\"", "\"text\"");
        Assert.Contains("rules has no effect", ScenarioWarnings.Of(Scenario.Parse(edited)).Single());
    }

    [Fact]
    public void An_edited_manifest_can_start_a_new_study_but_not_continue_its_own()
    {
        _scratch.Study("study", Tiny);
        var edited = _scratch
            .Read("study/manifest.json")
            .Replace("\"pull\": 0.4", "\"pull\": 0.6")
            .Replace("\"replicates\": 2", "\"replicates\": 4");
        _scratch.Write("study/manifest.json", edited);
        _scratch.AssertRefuses(["run", "study/manifest.json", "--out", "study"], "has been edited");
        _scratch.AssertRefuses(["report", "study"], "has been edited");
        Assert.Equal(0.6, ManifestFile.ReadAsScenario(_scratch["study"]).Read().Model.Pull);
    }

    [Fact]
    public void A_swept_network_replaces_the_models_file_and_its_number_of_people()
    {
        var scenario = TryLoad(
            "duration = '1 day'\nmodel = { network = 'a/edges.csv' }\nsweep = { network = ['none', 'complete'] }"
        );
        _scratch.Study("study", scenario);
        Assert.Contains("\"agents\": 100", _scratch.Read("study/manifest.json"));
    }

    [Fact]
    public void Agents_cannot_be_swept_against_a_files_own_number()
    {
        Assert.Null(TryLoad("sweep = { agents = [4, 9], network = ['none', 'a/edges.csv'] }"));
        Assert.NotNull(TryLoad("[[sweep.together]]\nagents = [9, 4]\nnetwork = ['none', 'a/edges.csv']"));
    }

    [Fact]
    public void Files_of_one_name_get_labels_of_their_own()
    {
        _scratch.Study(
            "study",
            TryLoad("replicates = 1\nduration = 100\nsweep = { network = ['a/edges.csv', 'b/edges.csv'] }")
        );
        Assert.Equal(["a/edges.csv", "b/edges.csv"], _scratch.Csv("study/runs.csv").Select(row => row["network"]));
    }

    [Fact]
    public void An_arm_that_would_be_read_as_missing_stays_text()
    {
        var run = _scratch
            .Run(
                "run",
                _scratch.Write("s.toml", Tiny + Elites.Replace("Elites", "NA")),
                "--out",
                "study",
                "--no-report"
            )
            .Succeeds();
        Assert.Contains("missing value", run.Errors);
        Assert.Equal(["baseline", "'NA"], _scratch.Csv("study/summary.csv").Select(row => row["arm"]));
    }

    [Fact]
    public void A_new_arm_computes_only_itself_and_a_new_name_nothing()
    {
        const string Grown =
            Tiny
            + "[sweep]\npull = [0.3, 0.5]\n'cost_hike.strength' = [1, 2, 3]\n"
            + "[[intervention]]\nkind = 'cost_hike'\nat = 9\n"
            + Elites;
        _scratch.Study("study", Tiny + "[sweep]\npull = [0.3, 0.5]\n" + Elites);
        Assert.Equal(2 * 3 * 2, _scratch.Study("study", Grown));
        Assert.Equal(0, _scratch.Study("study", "name = 'Better'\n" + Grown));
        _scratch.Study("fresh", "name = 'Better'\n" + Grown);
        _scratch.AssertSameTables("fresh", "study");
        Assert.Contains(
            "arm Elites was",
            Assert.Throws<InputException>(() => _scratch.Study("study", Grown.Replace(Elites, ""))).Message
        );
    }

    [Fact]
    public void Copies_that_grew_by_different_arms_of_one_name_are_not_pooled()
    {
        _scratch.Study("one", Tiny + Elites);
        _scratch.Study("two", Tiny + Elites + "strength = 0.5");
        File.Copy(Directory.GetFiles(_scratch["two/journal"], "*.runs").Single(), _scratch["one/journal/copied.runs"]);
        _scratch.AssertRefuses(["report", "one"], "another study");
    }

    [Fact]
    public void Set_reaches_the_fields_of_an_arm_and_the_options_of_a_network()
    {
        Scenario With(string toml, params string[] assignments) =>
            assignments.Aggregate(ScenarioSource.FromText(toml, "s"), (source, each) => source.Set(each)).Read();

        var changed = With(
            Tiny + "network = 'small_world'\n" + Elites,
            "elites.strength=0.25",
            "Elites.at=7",
            "network.degree=4"
        );
        Assert.Equal(
            new Intervention(InterventionKind.ModerateElites) { Strength = 0.25, At = ModelTime.Posts(7) },
            changed.Arms[1].Interventions[0]
        );
        Assert.Equal(Network.SmallWorld(4, 0.1), changed.Model.Network);

        string Refusal(string toml, string assignment) =>
            Assert.Throws<InputException>(() => With(toml, assignment)).Message;
        Assert.Contains("did you mean elites.strength?", Refusal(Tiny + Elites, "elites.strenght=1"));
        Assert.Contains("--set: reach: 2 is out of range", Refusal(Tiny + Elites, "elites.reach=2"));
        Assert.Contains(
            "cannot be set too",
            Refusal(Tiny + "[sweep]\n'elites.reach' = [0, 1]\n" + Elites, "elites.reach=0.5")
        );
    }

    [Theory]
    [InlineData("sample = { points = 8, pull = { from = 0, to = 1 } }", "With overton sensitivity, 48 runs")]
    [InlineData(
        "threshold = { key = 'cost_hike.strength', from = 0, to = 1, confirm = 5 }\n"
            + "intervention = [{ kind = 'cost_hike', at = 0 }]",
        "up to 144 runs"
    )]
    public void Check_counts_the_runs_of_a_question(string question, string count) =>
        Assert.Contains(
            count,
            _scratch.Run("check", _scratch.Write("s.toml", $"{question}\n{Tiny}")).Succeeds().Output
        );

    private Scenario TryLoad(string toml)
    {
        try
        {
            return Scenario.Load(_scratch.Write("s.toml", toml));
        }
        catch (InputException)
        {
            return null;
        }
    }
}
