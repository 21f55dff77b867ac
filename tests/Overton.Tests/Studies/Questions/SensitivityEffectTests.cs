namespace Overton.Tests;

public sealed class SensitivityEffectTests : IDisposable
{
    /// <summary>Elites of no strength have no effect, whatever the level.</summary>
    private const string Idle = """
        duration = 600
        replicates = 2
        model = { agents = 6, other_memory = 6, self_memory = 3, recent_period = 200 }
        intervention = [{ arm = "idle", kind = "moderate_elites", at = 0, strength = 0 }]
        sample = { points = 8, pull = { from = 0.05, to = 0.6 } }
        [sensitivity]
        measure = "extremity"

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_effect_is_explained_in_place_of_the_level_and_is_another_question()
    {
        _scratch.Write("level.toml", Idle + "arm = 'idle'");
        _scratch.Write("effect.toml", Idle + "effect = true");

        var level = _scratch.Run("sensitivity", "level.toml", "--out", "level").Succeeds();
        var effect = _scratch.Run("sensitivity", "effect.toml", "--out", "effect").Succeeds();

        Assert.Contains("matter to extremity under “idle”?", level.Output);
        Assert.Matches("(?s)the effect of “idle” on extremity.* is the same in every run", effect.Output);
        Assert.Contains("sensitivity.effect", _scratch.Run("sensitivity", "effect.toml", "--out", "level").Errors);
    }

    [Fact]
    public void It_is_written_back()
    {
        var written = ScenarioWriter.ToQuestionToml(Scenario.Parse(Idle + "effect = true"));

        Assert.True(Scenario.Parse(written).Sensitivity.IsEffect);
    }

    [Theory]
    [InlineData("effect = true\narm = 'baseline'", "allowed for the baseline itself: false")]
    [InlineData("effect = 3", "sensitivity.effect")]
    public void A_mistake_is_named(string keys, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Scenario.Parse(Idle + keys)).Message);
}
