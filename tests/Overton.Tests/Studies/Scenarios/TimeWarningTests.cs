namespace Overton.Tests;

public sealed class TimeWarningTests
{
    private const string Arm = "[[intervention]]\narm = 'x'\nkind = 'cost_hike'\n";

    [Theory]
    [InlineData(
        "duration = 50",
        "duration is 50 posts, since a bare number counts posts; if years are meant, write \"50 years\""
    )]
    [InlineData(Arm + "at = 4", "x.at is 4 posts")]
    [InlineData("sweep = { 'x.after_onset' = [0, 1, 5] }\n" + Arm, "x.after_onset is 5 posts")]
    [InlineData(Arm + "at = '49.5 years'", "the arm x starts within the run's last recent_period")]
    [InlineData(Arm + "after_onset = '49.5 years'", "the arm x starts within")]
    [InlineData(
        "sweep = { duration = ['10.5 years', '20 years'] }\n" + Arm + "at = '10 years'",
        "in some cells the arm x"
    )]
    public void A_doubtful_time_is_pointed_out(string toml, string warning) =>
        Assert.StartsWith(warning, ScenarioWarnings.Of(Scenario.Parse(toml)).Single());

    [Fact]
    public void A_stored_time_is_no_bare_number()
    {
        var source = ScenarioSource.FromText("duration = 22", "manifest") with { IsStored = true };
        Assert.Empty(ScenarioWarnings.Of(source.Read()));
    }

    [Theory]
    [InlineData(Arm + "at = 0")]
    [InlineData(Arm + "at = '49 years'")]
    [InlineData("sweep = { 'x.at' = [10, 1000, 100_000] }\n" + Arm)]
    public void An_ordinary_time_is_not(string toml) => Assert.Empty(ScenarioWarnings.Of(Scenario.Parse(toml)));
}
