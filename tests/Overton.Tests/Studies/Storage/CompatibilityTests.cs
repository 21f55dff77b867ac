namespace Overton.Tests;

/// <summary>Fixtures/format-1* is what release 1 wrote. Never change it.</summary>
public sealed class CompatibilityTests : IDisposable
{
    private static readonly string[] Tables = ["runs.csv", "cells.csv", "effects.csv", "summary.csv"];

    private readonly Scratch _scratch = new();

    public CompatibilityTests() => _scratch.CopyFrom(Scratch.Fixtures);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("format-1-kinds")]
    [InlineData("format-1-networks")]
    [InlineData("format-1-policy")]
    [InlineData("format-1-half-done")]
    public void A_report_gives_the_stored_tables_and_leaves_the_manifest(string folder)
    {
        _scratch.Run("report", folder, "--no-report").Succeeds();
        Assert.All(Tables, table => AssertHolds($"{folder}/{table}"));
        Assert.Equal(
            File.ReadAllText(Path.Combine(Scratch.Fixtures, folder, "manifest.json")),
            _scratch.Read($"{folder}/manifest.json")
        );
    }

    /// <summary>If this fails, seeded results have changed: raise the engine's version, and add new fixtures.</summary>
    [Theory]
    [InlineData("format-1")]
    [InlineData("format-1-kinds")]
    [InlineData("format-1-networks")]
    public void This_engine_version_still_gives_the_numbers_that_it_gave(string folder)
    {
        _scratch.Study("again", ManifestFile.ReadAsScenario(_scratch[folder]).Read());
        AssertHolds($"{folder}/runs.csv", "again/runs.csv");
    }

    [Theory]
    [InlineData("format-1-kinds", 32)]
    [InlineData("format-1-networks", 18)]
    [InlineData("format-1-half-done", 12)]
    public void A_study_grows_from_its_scenario_and_replays(string folder, int computed)
    {
        var grown = ScenarioSource.FromFile(_scratch[$"{folder}.toml"]).Set("replicates=5").Read();
        Assert.Equal(computed, _scratch.Study(folder, grown));
        AssertHolds($"{folder}.5-replicates.csv", $"{folder}/runs.csv");
        Assert.Contains("exactly as stored", _scratch.Run("replay", folder, "11").Succeeds().Output);
    }

    [Fact]
    public void A_half_done_study_resumes_from_its_manifest_and_its_page_is_replaced()
    {
        const string Folder = "format-1-half-done";
        var resumed = _scratch.Run("run", $"{Folder}/manifest.json", "--out", Folder).Succeeds();
        Assert.Contains("Computed 8 runs", resumed.Errors);
        Assert.DoesNotContain("are missing", _scratch.Read($"{Folder}/report.html"));
        var whole = _scratch.Csv($"{Folder}.5-replicates.csv").Where(row => row["replicate"] != "5");
        Assert.Equal(
            whole.Select(row => row["spread_1"]),
            _scratch.Csv($"{Folder}/runs.csv").Select(row => row["spread_1"])
        );
    }

    [Fact]
    public async Task A_policy_study_takes_another_arm()
    {
        static Policy PenaltyFrom(long post) =>
            new(ModelTime.Posts(500), now => now.Time < post ? now.Platform : now.Platform with { ExtraHardCost = 50 });

        var scenario = Scenario.Load(_scratch["format-1-policy.toml"]).WithPolicy("rule", PenaltyFrom(3000), "1");
        await Study.RunAsync(scenario, _scratch["fresh"]);
        AssertHolds("format-1-policy/runs.csv", "fresh/runs.csv");
        Assert.Equal(3, _scratch.Study("format-1-policy", scenario.WithPolicy("later", PenaltyFrom(6000), "1")));
    }

    [Theory]
    [InlineData("threshold", "candidates.csv")]
    [InlineData("sensitivity", "study/runs.csv")]
    public void A_question_is_answered_again_from_its_stored_runs(string command, string table)
    {
        var folder = $"format-1-{command}";
        var answered = _scratch.Run(command, $"{folder}.toml", "--out", folder).Succeeds();
        Assert.DoesNotMatch("Computed [1-9]", answered.Errors);
        AssertHolds($"{folder}/{table}");
    }

    [Fact]
    public void Old_runs_lack_the_newer_measures_until_a_series_computes_them_again()
    {
        const string Folder = "format-1-kinds";
        Assert.Equal(0, _scratch.Study(Folder, Scenario.Load(_scratch[$"{Folder}.toml"])));
        Assert.All(_scratch.Csv($"{Folder}/runs.csv"), row => Assert.Equal("", row["escaped_1"] + row["in_force"]));

        Assert.Equal(
            48,
            _scratch.Study(Folder, ScenarioSource.FromFile(_scratch[$"{Folder}.toml"]).Set("series=3000").Read())
        );
        Assert.All(_scratch.Csv($"{Folder}/runs.csv"), row => Assert.NotEqual("", row["escaped_1"]));
        AssertHolds($"{Folder}/runs.csv");
    }

    [Fact]
    public void An_edited_manifest_is_noticed()
    {
        const string Path = "format-1-kinds/manifest.json";
        _scratch.Write(
            Path,
            _scratch
                .Read(Path)
                .Replace("\"pull\": 0.3", "\"pull\": 0.6")
                .Replace("\"replicates\": 3", "\"replicates\": 4")
        );
        _scratch.AssertRefuses(["run", Path, "--out", "format-1-kinds"], "has been edited");
    }

    [Fact]
    public void A_study_that_recorded_the_wrong_people_is_reported_but_never_continued()
    {
        const string Folder = "format-1-misrecorded";
        _scratch.AssertRefuses(
            ["run", $"{Folder}/manifest.json", "--out", Folder, "--set", "replicates=2"],
            "not made with the 4 people"
        );
        _scratch.Run("report", Folder, "--no-report").Succeeds();
        AssertHolds($"{Folder}/runs.csv");
    }

    private void AssertHolds(string fixture, string table = null) =>
        _scratch.AssertHolds(Path.Combine(Scratch.Fixtures, fixture), table ?? fixture);
}
