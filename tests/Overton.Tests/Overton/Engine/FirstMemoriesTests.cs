namespace Overton.Tests;

public sealed class FirstMemoriesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Wide_memories_give_equal_bits_alone_and_beside_other_lanes()
    {
        foreach (var seed in Enumerable.Range(0, 12))
        {
            var conditions = Runs.WithWideMemories(Runs.Batches(LaneWidths.Widest, posts: 3000).Seeded(seed));
            var together = Runs.Finish(conditions);
            var lane = seed % conditions.Length;
            var alone = Runs.Finish([conditions[lane]]);
            Assert.Equal(Runs.Numbers(alone.Observe(0)), Runs.Numbers(together.Observe(lane)));
        }
    }

    /// <summary>In the authors' program, 46 of 80 such runs ended constrained.</summary>
    [Fact]
    public void Only_wide_memories_split_as_often_as_the_authors_program_at_a_wide_window()
    {
        _scratch.Study(
            "study",
            """
            duration = 60_000
            replicates = 160
            shared_threads = 16
            model = { window_width = 2.5, attention_bias = 0, recent_period = 20_000 }
            sweep = { first_memories = ["one_topic", "all_topics"] }
            """
        );

        var theirs = Intervals.Wilson(46, 80).Value;
        var ours = _scratch.Csv("study/cells.csv").Select(row => double.Parse(row["constrained"]));
        Assert.Equal([false, true], ours.Select(theirs.Contains));
    }

    [Fact]
    public void The_fast_kernel_returns_once_they_are_gone()
    {
        var model = Runs.Small with { FirstMemories = FirstMemories.AllTopics };
        var wide = Runs.Finish([new Condition(model, [])]);
        var state = wide.Engine.State;

        Assert.False(state.HoldsWideMemories || state.TopicsDiffer || state.IsUnderLevers);
        Assert.NotEqual(
            Runs.Numbers(Runs.Finish([new Condition(Runs.Small, [])]).Observe(0)),
            Runs.Numbers(wide.Observe(0))
        );
    }

    [Fact]
    public void Arms_that_part_while_they_are_held_give_the_numbers_of_a_run_alone()
    {
        var scenario = Scenario.Parse(
            """
            duration = 3000
            replicates = 1
            model = { agents = 20, other_memory = 10, self_memory = 5, recent_period = 2000, first_memories = "all_topics" }
            intervention = [
              { arm = "planted", kind = "plant_voices", at = 30, strength = 0.3, lasts = 1500 },
              { arm = "balanced", kind = "balance_attention", at = 90 },
              { arm = "late", kind = "moderate_elites", at = 2000 },
            ]
            """
        );
        _scratch.Study("study", scenario);

        var grid = new Grid(scenario);
        var alone = Enumerable.Range(0, grid.Arms).Select(arm => Runs.Finish([grid.ConditionOf(0, arm)]).Result(0));
        var stored = _scratch.Csv("study/runs.csv").Select(row => double.Parse(row["spread_1"]));
        Assert.Equal(alone.Select(run => run.Topics[0].Spread), stored);
    }
}
