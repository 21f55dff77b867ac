namespace Overton.Tests;

public sealed class StrategyStudyTests : IDisposable
{
    private const string Text = """
        replicates = 2
        duration = 4000
        series = 500
        model = { agents = 12, other_memory = 8, self_memory = 4, self_weight = 0.2, recent_period = 2000 }

        [sweep]
        "lead.position" = ["farthest", 0.5]

        [[intervention]]
        arm = "lead"
        kind = "moderate_elites"
        topic = 2
        position_to = 0
        at = 1000
        lasts = 500
        repeats = 4
        until = 2800

        [[intervention]]
        arm = "guard"
        kind = "cost_hike"
        watch = "spread"
        start_above = 0
        lasts = 450
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Shards_and_a_resumed_study_give_the_tables_of_one_run()
    {
        _scratch.Study("whole", Text);
        _scratch.Study(
            "parts",
            Text.Replace("[\"farthest\", 0.5]", "[0.5]").Replace("replicates = 2", "replicates = 1")
        );
        var computed = 0L;
        foreach (var shard in new[] { new Shard(2, 2), new Shard(1, 2) })
        {
            using var claim = Study.Claim(_scratch["parts"], Scenario.Parse(Text), shard, default);
            computed += Study.Compute(claim, threads: 1, null, default);
        }

        Assert.Equal(8 - 3, computed);
        Assert.Equal(0, _scratch.Study("parts", ResultsFolder.Open(_scratch["parts"]).Manifest.Scenario));
        _scratch.AssertSameTables("whole", "parts");
        Assert.Equal(_scratch.Read("whole/series.csv"), _scratch.Read("parts/series.csv"));
    }

    [Fact]
    public void Periods_reach_the_tables_the_stored_trajectory_and_a_replay()
    {
        _scratch.Study("a", Text);
        var runs = _scratch.Csv("a/runs.csv").Where(row => row["replicate"] == "1").ToList();
        Assert.Equal(["farthest", "0.5"], runs.Select(row => row["lead.position"]).Distinct());
        Assert.Equal(["0", "4", "8"], runs.Take(3).Select(row => row["starts"]));
        Assert.Equal(["", "2800", "3550"], runs.Take(3).Select(row => row["lifted_at"]));
        var series = _scratch.Csv("a/series.csv").Where(row => row["cell"] + row["arm"] + row["topic"] == "1lead1");
        Assert.Equal("001111000", string.Concat(series.Select(row => row["in_force"])));

        var folder = ResultsFolder.Open(_scratch["a"]);
        using var store = new RunStore(folder, default);
        var guarded = new RunPlace(0, 2, 1);
        var periods = store.TrajectoryOf(guarded).Periods;
        Assert.Equal(Enumerable.Range(0, 8).Select(each => 100L + (500 * each)), periods.Select(each => each.Start));
        Assert.Equal(periods, store.SeriesOf(guarded).Periods);
        var replay = new Replay(folder, store.Grid.RunNumber(0, 2, 1), every: null, default);
        Assert.True(replay.WasCompared);
        Assert.Equal(periods, replay.Trajectory.Periods);
    }

    [Fact]
    public void Lost_periods_are_derived_where_they_can_be_and_else_computed_again()
    {
        _scratch.Study("a", Text);
        var path = Assert.Single(Directory.GetFiles(_scratch["a/journal"], "*.trajectories"));
        var bytes = File.ReadAllBytes(path);
        for (int at; (at = bytes.AsSpan().IndexOf("IN_FORCE"u8)) >= 0; )
        {
            bytes[at] = 0;
        }

        File.WriteAllBytes(path, bytes);
        using var store = new RunStore(ResultsFolder.Open(_scratch["a"]), default);
        Assert.Equal([1500, 2000, 2500, 2800], store.TrajectoryOf(new(0, 1, 1)).Periods.Select(each => each.End));
        Assert.Null(store.TrajectoryOf(new(0, 2, 1)));
        Assert.Equal(8, store.FindOrRepeatTrajectory(new(0, 2, 1), default).Periods.Count);
        Assert.Equal(8, store.FindOrRepeatSeries(new(0, 2, 2), default).Periods.Count);
    }

    [Fact]
    public void Full_packs_that_share_their_start_give_the_runs_that_are_made_alone()
    {
        var text = Text.Replace("[sweep]", "[sweep]\nwindow_width = { from = 0.1, to = 1.6, step = 0.1 }");
        _scratch.Study("a", text);
        using var store = new RunStore(ResultsFolder.Open(_scratch["a"]), default);
        foreach (var arm in new[] { 1, 2 })
        {
            var alone = Runs.Finish([store.Grid.ConditionOf(6, arm)], replicate: 2).Result(0);
            var stored = store.Runs(6, arm).Last();
            Assert.Equal(alone.Topics, stored.Topics);
            Assert.Equal(alone["starts"], stored["starts"]);
        }
    }

    [Fact]
    public void Unused_keys_are_not_stored_and_used_ones_are_not_the_papers()
    {
        var plain = Scenario.Parse("intervention = [{ kind = 'moderate_elites', at = 0, repeats = 1 }]");
        Assert.Equal(
            "{ kind = \"moderate_elites\", strength = 1, at = 0, position = 0, reach = 1 }",
            FixedSettings.OfArm(plain, 1)
        );
        var elites = plain.Arms[1].Interventions[0];
        Assert.True(elites.IsFromPaper);
        Intervention[] ours =
        [
            elites with
            {
                TopicNumber = 1,
            },
            elites with
            {
                AtFarthest = true,
            },
            elites with
            {
                Watch = "spread",
            },
            elites with
            {
                StrengthTo = 0,
            },
        ];
        Assert.DoesNotContain(ours, each => each.IsFromPaper);
    }

    [Fact]
    public void Setting_a_start_replaces_the_old_one()
    {
        var source = ScenarioSource.FromText(Text, "s").Set("guard.at=7");
        var scenario = source.Set("lead.watch=escaped").Set("lead.start_above=0.1").Set("lead.repeats=1").Read();
        Assert.True(scenario.Arms[1].Interventions[0] is { At: null, Watch: "escaped", StartAbove: 0.1 });
        Assert.True(scenario.Arms[2].Interventions[0] is { At: not null, Watch: null, StartAbove: null });
    }

    [Theory]
    [InlineData("at = 0", "watch = 'spread'\nstart_above = 1", "s:3", "at: give either at or watch, not both")]
    [InlineData("at = 0", "start_above = 1", "s:4", "start_above: it needs watch")]
    [InlineData("at = 0", "lift_below = 1", "s:4", "lift_below: it needs watch")]
    [InlineData("watch = 'spread'", "", "s:3", "watch: it needs start_above")]
    [InlineData("watch = 'spred'", "start_above = 1", "s:3", "watch: \"spred\" is not known")]
    [InlineData("watch = 'spread'", "start_above = 1\nlift_below = 2", "s:5", "lift_below: 2 is above start_above")]
    [InlineData("watch = 'spread'", "start_above = 1\nrepeats = 2", "s:5", "repeats: a watched rule")]
    [InlineData("at = 0", "repeats = 2", "s:4", "repeats: it needs lasts")]
    [InlineData("at = 0", "strength_to = 2", "s:4", "strength_to: it needs lasts")]
    [InlineData("at = 0", "position_to = 2\nlasts = 10000", "s:5", "lasts: 10000 posts is too short for position_to")]
    [InlineData("at = 0", "position_to = 'farthest'", "s:4", "position_to: farthest is not a number")]
    [InlineData("at = 0", "position = 'farthest'", "s:4", "position: \"farthest\" needs topic")]
    [InlineData("at = 0", "position = 'furthest'", "s:4", "to 10000, or \"farthest\"")]
    [InlineData("at = 0", "topic = 3", "s:4", "topic: there is no topic 3")]
    [InlineData("at = 0", "[sweep]\n'e.position' = [0, 'farthest']", "s:5", "\"farthest\" needs topic")]
    [InlineData("at = 0", "[sweep]\n'e.position' = { from = 'farthest', to = 0, count = 2 }", "s:5", "not a number")]
    [InlineData("watch = 'spread'", "lift_below = 2\n[sweep]\n'e.start_above' = [3, 1]", "s:4", "allowed: up to 1")]
    public void A_mistake_is_refused_once_with_its_line(string start, string rest, string place, string message)
    {
        var toml = $"[[intervention]]\nkind = 'moderate_elites'\n{start}\n{rest}";
        toml = toml.Replace("'e.", "'moderate_elites.");
        var refusal = Assert.Throws<InputException>(() => ScenarioSource.FromText(toml, "s").Read()).Message;
        Assert.StartsWith(place, refusal);
        Assert.Contains(message, refusal);
        Assert.DoesNotContain('\n', refusal);
    }

    [Theory]
    [InlineData("watch = 'escaped', start_above = 0.1, lift_below = 0", "escaped is never below 0")]
    [InlineData("watch = 'escaped', start_above = 5", "escaped is never above 1")]
    [InlineData("at = '2 years', until = '1 year'", "until is not after its start")]
    [InlineData("watch = 'escaped', start_above = 0, lift_below = -1, lasts = 500", "escaped is never below 0")]
    public void A_rule_that_cannot_act_gets_a_warning(string keys, string warning)
    {
        var scenario = Scenario.Parse($"intervention = [{{ kind = 'cost_hike', {keys} }}]");
        Assert.Contains(warning, Assert.Single(ScenarioWarnings.Of(scenario)));
    }
}
