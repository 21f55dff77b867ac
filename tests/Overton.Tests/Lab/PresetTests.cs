using System.Text.Json;
using Overton.Lab;

namespace Overton.Tests;

/// <summary>Each preset and step of the lesson shows what its notes promise, on its last topic.</summary>
public sealed class PresetTests
{
    [Theory]
    [InlineData("Consensus", Outcome.Consensus, Outcome.Consensus, false)]
    [InlineData("Two camps", Outcome.Constrained, Outcome.Constrained, false)]
    [InlineData("Runaway", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("A narrower window backfires", Outcome.Constrained, Outcome.Runaway, true)]
    [InlineData("Latent extremism", Outcome.Runaway, Outcome.Consensus, true)]
    [InlineData("Removal", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("Lasting recovery", Outcome.Runaway, Outcome.Consensus, false)]
    [InlineData("Groups", Outcome.Constrained, Outcome.Constrained, false)]
    [InlineData("The window", Outcome.Consensus, Outcome.Consensus, false)]
    [InlineData("A neglected topic", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("A second identity", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("An intervention", Outcome.Runaway, Outcome.Consensus, true)]
    [InlineData("The relapse", Outcome.Runaway, Outcome.Runaway, true)]
    public void It_ends_as_told(string name, Outcome untouched, Outcome intervened, bool leavesEscaped)
    {
        var setup = LabSetup.Describe();
        var preset = setup.Presets.Concat(setup.Lesson).Single(each => each.Name == name);
        var grid = new Grid(LabScenario.Read(JsonSerializer.SerializeToElement(preset.Scenario)));
        var batch = Runs.Finish([.. Enumerable.Range(0, grid.Arms).Select(arm => grid.ConditionOf(0, arm))]);
        var withPlatform = batch.Result(grid.Arms - 1);

        Assert.Equal(untouched, batch.Result(0).Topics[^1].Outcome);
        Assert.Equal(intervened, withPlatform.Topics[^1].Outcome);
        Assert.Equal(leavesEscaped, withPlatform.Topics[^1]["escaped"] > 0);
        Assert.False(withPlatform.RunawayWhenLifted);
        if (name == "A neglected topic")
        {
            Assert.Equal(Outcome.Consensus, withPlatform.Topics[0].Outcome);
        }
    }
}
