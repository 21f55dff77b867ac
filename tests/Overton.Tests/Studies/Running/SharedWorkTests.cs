using System.Collections.Concurrent;

namespace Overton.Tests;

/// <summary>
/// Runs that share posts, lanes and threads give the bits of lone runs, and no post is computed twice.
/// </summary>
public sealed class SharedWorkTests
{
    private const string Model = """
        duration = 6000
        series = 700
        [model]
        agents = 4
        other_memory = 9
        self_memory = 4
        step_size = 0.9
        hard_cost = 0
        runaway_margin = 0.3
        recent_period = 2000
        attention_bias = 0.5

        """;

    private static readonly string[] Kinds =
    [
        "kind = 'balance_attention'",
        "kind = 'balance_attention'\nstrength = 0.5",
        "kind = 'moderate_elites'",
        "kind = 'cost_hike'",
        "kind = 'set_window'",
        "kind = 'remove_posts'\nstrength = 0.5",
        "kind = 'suspend'\nstrength = 0.1\nterm = 300",
        "kind = 'hide_distant'\nstrength = 0.5",
        "kind = 'plant_voices'\nstrength = 0.3",
    ];

    private static readonly string[] Starts =
    [
        "at = 0",
        "at = 700",
        "at = 700",
        "at = 1234",
        "at = 6000",
        "after_onset = 0",
        "after_onset = 450",
        "watch = 'outside_posts'\nstart_above = 0.6\nlift_below = 0.3",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, Trials.Or(12))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_study_gives_the_results_series_and_trajectories_of_lone_runs(int seed)
    {
        var design = new Design(RandomScenario(new Random(seed)));

        var finished = Run(new StudyRunner(design));

        Assert.Equal(design.DistinctRuns, finished.Select(run => run.Record.SlotIn(design)).Distinct().Count());
        Assert.Equal(design.DistinctRuns, finished.Count);
        Assert.All(finished, run => AssertIsAsAlone(design, run));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(19)]
    public void An_arm_costs_only_the_posts_after_its_start(int cells)
    {
        var arms = string.Concat(
            Arm("late", "kind = 'cost_hike'\nat = 4800"),
            Arm("attention", "kind = 'balance_attention'\nafter_onset = 250"),
            Arm("rule", "kind = 'remove_posts'\nwatch = 'escaped'\nstart_above = 0.2"),
            Arm("never", "kind = 'moderate_elites'\nwatch = 'escaped'\nstart_above = 1")
        );
        var sweep = $"[sweep]\nwindow_width = {{ from = 0.1, to = {cells / 10.0}, step = 0.1 }}\n";
        var design = new Design(Scenario.Parse("replicates = 2\n" + Model + sweep + arms));
        var runner = new StudyRunner(design);

        var starts = Run(runner).Select(run => run.Record.Result.IntervenedAt).OfType<long>().ToList();

        Assert.InRange(starts.Distinct().Count(), 3, 100);
        Assert.Equal((2 * cells * 6000) + starts.Sum(start => 6000 - start), runner.PostsComputed);
    }

    [Fact]
    public void Arms_that_differ_only_in_their_length_share_their_posts_until_one_is_lifted()
    {
        var arm = Arm("hike", "kind = 'cost_hike'\nat = 1000");
        var design = new Design(Scenario.Parse($"replicates = 1\n{Model}[sweep]\nhike.lasts = [2000, 4000]\n{arm}"));
        var runner = new StudyRunner(design);

        Run(runner);

        Assert.Equal(6000 + 5000 + 3000, runner.PostsComputed);
    }

    [Theory]
    [InlineData(InterventionKind.BalanceAttention)]
    [InlineData(InterventionKind.PlantVoices)]
    public void A_batch_leaves_the_masks_once_its_lanes_agree_again(InterventionKind kind)
    {
        var lifted = new Condition(Runs.Small, [Runs.At(kind, 1000) with { Lasts = ModelTime.Posts(5000) }]);
        var batch = new Batch([new Condition(Runs.Small, []), lifted], seed: 1, replicate: 1);

        batch.AdvanceTo(6000);
        var wasMasked = batch.Engine.State.TopicsDiffer;
        batch.AdvanceTo(long.MaxValue);

        Assert.True(wasMasked);
        Assert.False(batch.Engine.State.TopicsDiffer);
        var stillMasked = Runs.Finish([lifted, new Condition(Runs.Small with { AttentionBias = 0 }, [])]);
        Assert.Equal(Runs.Numbers(stillMasked.Observe(0)), Runs.Numbers(batch.Observe(1)));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(16)]
    public void Every_condition_is_planned_once_with_its_baseline_and_lanes_are_filled(int width)
    {
        var sweep = "[sweep]\nwindow_width = { from = 1, to = 16, step = 1 }\npull = [0.2, 0.7]\ntopics = [2, 3]\n";
        var arms = Arm("a", "kind = 'balance_attention'\nat = 9") + Arm("b", "kind = 'cost_hike'\nafter_onset = 9");
        var design = new Design(Scenario.Parse(Model + sweep + arms));

        var packs = new BatchPlanner(design).Plan(_ => true, width).ToList();

        Assert.Equal(
            Enumerable.Range(0, design.Count),
            packs.SelectMany(pack => pack.Keys, (_, key) => key.Condition).Order()
        );
        Assert.All(packs, pack =>
            Assert.Equal(Enumerable.Repeat(3, width), pack.Keys.CountBy(key => key.Model).Select(model => model.Value))
        );
    }

    private static string Arm(string name, string keys) => $"[[intervention]]\narm = '{name}'\n{keys}\n";

    private static Scenario RandomScenario(Random random)
    {
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        var sweep = OneOf(
            "window_width = [0.5]",
            "window_width = [0.2, 0.6, 1, 3, 9]",
            "attention_bias = [0, 0.5, 1]\nrules = ['released', 'text']",
            "window_width = { from = 0.2, to = 3.6, step = 0.2 }",
            "identities = [1, 3]\ntopics = [1, 3]"
        );
        var arms = Enumerable
            .Range(0, random.Next(2, 9))
            .Select(_ => Arm($"arm {random.Next(6)}", $"{OneOf(Kinds)}\n{OneOf(Starts)}\n{OneOf("", "lasts = 1500")}"));
        var scenario = Scenario.Parse($"{Model}[sweep]\n{sweep}\n{string.Concat(arms)}");
        var sharedThreads = new Grid(scenario).Cells > 5 ? OneOf(1, 2) : OneOf(1, 4, 16);
        return scenario with { SharedThreads = sharedThreads, Replicates = sharedThreads + 1 };
    }

    private static List<FinishedRun> Run(StudyRunner runner)
    {
        ConcurrentBag<FinishedRun> finished = [];
        runner.Run(3, runs => runs.ToList().ForEach(finished.Add), null, default);
        return [.. finished];
    }

    private static void AssertIsAsAlone(Design design, FinishedRun run)
    {
        var scenario = design.Scenario;
        var condition = design[(int)(run.Record.SlotIn(design) / scenario.Replicates)];
        var alone = new Batch([condition], scenario.Seed, run.Record.Replicate, sharedThreads: scenario.SharedThreads);
        var trajectory = run.Trajectory is null ? null : Trajectory.For(scenario, alone.Shape);
        var series = new RunSeries(run.Series.Sampling);
        Recorder.Record(alone, new RunRecording(series, trajectory), default);

        var expected = alone.Result(0);
        Assert.Equal(expected.Topics, run.Record.Result.Topics);
        Assert.Equal(MeasureTable.OfRun.Select(expected.ValueOf), MeasureTable.OfRun.Select(run.Record.Result.ValueOf));
        Assert.Equal(series.Samples.SelectMany(sample => sample), run.Series.Samples.SelectMany(sample => sample));
        Assert.Equal(series.Periods, run.Series.Periods);
        Assert.Equal(trajectory?.Values, run.Trajectory?.Values);
    }
}
