namespace Overton.Tests;

/// <summary>
/// Fixtures/release-2 is what c06bfe1 wrote, less pages, figures and other bulky files. Never change it. If a fresh run
/// differs from it, seeded results have changed.
/// </summary>
public sealed class Release2Tests : IDisposable
{
    private const string FirstRound = "search/round-01-73527905";
    private const string Confirmation = "search/confirm-d8b1be20";

    private static readonly string Stored = Path.Combine(Scratch.Fixtures, "release-2");

    private readonly Scratch _scratch = new();

    public Release2Tests() => _scratch.CopyFrom(Stored);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("levers")]
    [InlineData("groups")]
    [InlineData("people")]
    [InlineData("strategies")]
    [InlineData("monthly")]
    [InlineData(FirstRound)]
    [InlineData(Confirmation)]
    public void A_stored_folder_gives_its_tables_again_and_keeps_its_manifest(string folder)
    {
        Array.ForEach(Directory.GetFiles(_scratch[folder], "*.csv"), File.Delete);
        Study.Publish(ResultsFolder.Open(_scratch[folder]), null, default).Dispose();
        AssertHoldsTables(folder, folder);
        Assert.Equal(
            File.ReadAllText(Path.Combine(Stored, folder, "manifest.json")),
            _scratch.Read($"{folder}/manifest.json")
        );
    }

    [Theory]
    [InlineData("levers")]
    [InlineData("groups")]
    [InlineData("monthly")]
    public void A_stored_folder_gets_a_page(string folder)
    {
        _scratch.Run("report", folder).Succeeds();
        Assert.Contains("<figure>", _scratch.Read($"{folder}/report.html"));
        AssertHoldsTables(folder, folder);
    }

    [Theory]
    [InlineData("levers")]
    [InlineData("groups")]
    [InlineData("people")]
    [InlineData("strategies")]
    public void A_scenario_gives_the_stored_numbers_and_finds_its_stored_runs(string name)
    {
        var scenario = Scenario.Load(_scratch[$"{name}.toml"]);
        _scratch.Study("fresh", scenario);
        AssertHoldsTables(name, "fresh");
        Assert.Equal(0, _scratch.Study(name, scenario));
    }

    [Theory]
    [InlineData("people")]
    [InlineData(FirstRound)]
    [InlineData(Confirmation)]
    public void A_manifest_gives_the_stored_runs_without_the_original_files(string folder)
    {
        File.Delete(_scratch["people.csv"]);
        File.Delete(_scratch["edges.csv"]);
        _scratch.Study("fresh", ManifestFile.ReadAsScenario(_scratch[folder]).Read());
        AssertHolds($"{folder}/runs.csv", "fresh/runs.csv");
    }

    [Fact]
    public void A_half_done_study_resumes_to_the_numbers_of_a_whole_one()
    {
        Assert.Equal(4, _scratch.Study("half-done", Scenario.Load(_scratch["half-done.toml"])));
        AssertHolds("half-done.runs.csv", "half-done/runs.csv");
        AssertHolds("half-done.series.csv", "half-done/series.csv");
    }

    [Theory]
    [InlineData("threshold", "candidates.csv")]
    [InlineData("sensitivity", "study/runs.csv")]
    public void A_question_gives_the_stored_numbers_from_its_folder_and_afresh(string command, string table)
    {
        var again = _scratch.Run(command, $"{command}.toml", "--out", command).Succeeds();
        Assert.DoesNotMatch("Computed [1-9]", again.Errors);
        _scratch.Run(command, $"{command}.toml", "--out", "fresh").Succeeds();
        foreach (var name in new[] { table, $"{command}.csv" })
        {
            AssertHolds($"{command}/{name}", $"{command}/{name}");
            AssertHolds($"{command}/{name}", $"fresh/{name}");
        }
    }

    /// <summary>Later rounds depend on how candidates are ranked, which is no part of the promise.</summary>
    [Fact]
    public void A_search_goes_on_in_its_folder_from_the_same_first_round()
    {
        _scratch.Run("search", "search.toml", "--out", "search").Succeeds();
        Assert.Equal(
            Path.GetFullPath(_scratch[FirstRound]),
            Assert.Single(Directory.GetDirectories(_scratch["search"], "round-01-*"))
        );
        AssertHolds($"{FirstRound}/runs.csv", $"{FirstRound}/runs.csv");
    }

    private void AssertHoldsTables(string fixture, string folder)
    {
        var tables = Directory.GetFiles(Path.Combine(Stored, fixture), "*.csv").Select(Path.GetFileName).ToList();
        Assert.Contains("runs.csv", tables);
        Assert.All(tables, table => AssertHolds($"{fixture}/{table}", $"{folder}/{table}"));
    }

    private void AssertHolds(string fixture, string table) =>
        _scratch.AssertHolds(Path.Combine(Stored, fixture), table);
}
