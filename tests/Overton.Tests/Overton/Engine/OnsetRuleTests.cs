namespace Overton.Tests;

public sealed class OnsetRuleTests
{
    /// <summary>A window wide enough for two camps to form inside it.</summary>
    private static readonly ModelSettings Wide = Runs.Small with
    {
        WindowWidth = 8,
        OnsetRule = OnsetRule.SplitOrEscape,
    };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_onset_is_the_first_check_at_which_a_topic_is_split(int replicate)
    {
        var watched = new Batch([new Condition(Wide with { OnsetRule = OnsetRule.Escape }, [])], seed: 1, replicate);
        while (watched.Observe(0).Outcome == Outcome.Consensus && watched.Time < watched.Shape.Duration)
        {
            watched.AdvanceTo(watched.Time + 100);
        }

        Assert.Equal(Outcome.Constrained, watched.Observe(0).Outcome);
        Assert.Null(watched.CourseOf(0).Onset);
        Assert.Equal(watched.Time, Runs.Finish([new Condition(Wide, [])], replicate).Result(0).Onset);
    }

    [Fact]
    public void The_rule_moves_what_waits_for_the_onset_and_nothing_else()
    {
        var escape = Wide with { OnsetRule = OnsetRule.Escape };
        Intervention[] elites = [new(InterventionKind.ModerateElites) { AfterOnset = ModelTime.Posts(100) }];
        var batch = Runs.Finish([new(escape, []), new(Wide, []), new(Wide, elites)]);

        Assert.Equal(Runs.Numbers(batch.Observe(0)), Runs.Numbers(batch.Observe(1)));
        Assert.Equal(batch.Result(1).Onset!.Value + 100, batch.Result(2).IntervenedAt);
    }

    [Fact]
    public void An_escape_without_a_split_is_an_onset_under_both_rules()
    {
        var neverSplit = Runs.Small with { SplitRatio = 0 };
        var batch = Runs.Finish([
            new(neverSplit, []),
            new(neverSplit with { OnsetRule = OnsetRule.SplitOrEscape }, []),
        ]);
        Assert.Equal(batch.Result(0).Onset!.Value, batch.Result(1).Onset);
    }

    [Fact]
    public void Runs_under_the_two_rules_are_never_mixed_in_a_folder()
    {
        var escape = ScenarioSource.FromText("replicates = 2", "a").Read();
        var split = ScenarioSource.FromText("replicates = 2", "b").Set("onset_rule=split_or_escape").Read();
        var refusal = Assert.Single(ScenarioChanges.Forbidden(escape, split));
        Assert.Equal("onset_rule was \"escape\", and is now \"split_or_escape\"", refusal);
    }
}
