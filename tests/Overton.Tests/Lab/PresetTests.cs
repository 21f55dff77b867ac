using System.Text.Json;
using Overton.Lab;
using Overton.Lab.Messages;

namespace Overton.Tests;

/// <summary>Each preset and step of the lesson shows what its notes promise, on its last topic.</summary>
public sealed class PresetTests
{
    private static readonly PresetView[] Everything = [.. LabSetup.Describe().Presets, .. LabSetup.Describe().Lesson];
    private static readonly Lazy<Dictionary<string, RunResult>> Results = new(RunAll);

    [Theory]
    [InlineData("Consensus", Outcome.Consensus, Outcome.Consensus, false)]
    [InlineData("Two camps", Outcome.Constrained, Outcome.Constrained, false)]
    [InlineData("Runaway", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("A narrower window backfires", Outcome.Constrained, Outcome.Runaway, true)]
    [InlineData("Latent extremism", Outcome.Runaway, Outcome.Consensus, true)]
    [InlineData("Removal", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("Recovery and relapse", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("Groups", Outcome.Constrained, Outcome.Constrained, false)]
    [InlineData("The window", Outcome.Consensus, Outcome.Consensus, false)]
    [InlineData("A neglected topic", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("A second identity", Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData("An intervention", Outcome.Runaway, Outcome.Consensus, true)]
    [InlineData("The relapse", Outcome.Runaway, Outcome.Runaway, true)]
    public void It_ends_as_told(string name, Outcome untouched, Outcome intervened, bool leavesEscaped)
    {
        var conditions = ConditionsOf(Everything.Single(each => each.Name == name));
        var withPlatform = Results.Value[KeyOf(conditions[^1])];

        Assert.Equal(untouched, Results.Value[KeyOf(conditions[0])].Topics[^1].Outcome);
        Assert.Equal(intervened, withPlatform.Topics[^1].Outcome);
        Assert.Equal(leavesEscaped, withPlatform.Topics[^1]["escaped"] > 0);
        Assert.False(withPlatform.RunawayWhenLifted);
        if (name == "A neglected topic")
        {
            Assert.Equal(Outcome.Consensus, withPlatform.Topics[0].Outcome);
        }
    }

    private static Condition[] ConditionsOf(PresetView preset)
    {
        var grid = new Grid(LabScenario.Read(JsonSerializer.SerializeToElement(preset.Scenario)));
        return [.. Enumerable.Range(0, grid.Arms).Select(arm => grid.ConditionOf(0, arm))];
    }

    private static string KeyOf(Condition condition) =>
        $"{condition.Model} {string.Join(' ', condition.Interventions)}";

    /// <summary>In full batches, since one run after another would take much longer.</summary>
    private static Dictionary<string, RunResult> RunAll()
    {
        Dictionary<string, RunResult> results = [];
        var shapes = Everything.SelectMany(ConditionsOf).DistinctBy(KeyOf).GroupBy(each => Shape.Of(each.Model));
        foreach (var conditions in shapes.SelectMany(shape => shape.Chunk(LaneWidths.Widest)))
        {
            var batch = Runs.Finish(conditions);
            foreach (var (lane, condition) in conditions.Index())
            {
                results[KeyOf(condition)] = batch.Result(lane);
            }
        }

        return results;
    }
}
