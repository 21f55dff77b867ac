namespace Overton.Tests;

/// <summary>No command may lose a file, and one that is refused changes nothing.</summary>
public sealed class KeptFilesTests : IDisposable
{
    private const string Tiny = "replicates = 2\nduration = 500\nmodel = { agents = 6 }\n";
    private const string Threshold =
        Tiny
        + """
            intervention = [{ kind = "cost_hike", at = 0 }]
            threshold = { key = "cost_hike.strength", from = 0, to = 1, confirm = 2 }
            """;
    private const string Sensitivity = Tiny + "sample = { points = 8, pull = { from = 0, to = 1 } }";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_edge_list_named_like_a_table_is_kept()
    {
        _scratch.Write("people.csv", "source,target\na,b\nb,c\n");
        _scratch.Write("s.toml", "duration = 100\nmodel = { network = 'people.csv' }");
        _scratch.AssertRefuses(["run", "s.toml", "--out", "."], "people.csv");
    }

    [Theory]
    [InlineData("threshold", Threshold, "report.html")]
    [InlineData("threshold", Threshold, "figures/threshold.png")]
    [InlineData("sensitivity", Sensitivity, "report.html")]
    [InlineData("sensitivity", Sensitivity, "sensitivity.csv")]
    [InlineData("reproduce", null, "report.html")]
    [InlineData("reproduce", null, "claims.csv")]
    public void A_foreign_file_is_refused_before_anything_runs(string command, string? scenario, string file)
    {
        _scratch.Write($"mine/{file}", "precious");
        var subject = scenario is null ? "figS1" : _scratch.Write("s.toml", scenario);
        _scratch.AssertRefuses([command, subject, "--out", "mine"], Path.GetFileName(file), "did not write it");
    }

    [Fact]
    public void Files_that_a_user_adds_to_a_study_or_changes_there_are_kept()
    {
        _scratch.Run("run", _scratch.Write("s.toml", Tiny), "--out", "a").Succeeds();
        _scratch.Write("a/figures/effects-7.png", "mine");
        _scratch.Run("report", "a").Succeeds();
        Assert.Equal("mine", _scratch.Read("a/figures/effects-7.png"));

        _scratch.Write("a/figures/outcomes.svg", "retouched");
        _scratch.AssertRefuses(["report", "a"], "outcomes.svg", "has changed since");
        _scratch.Write("a/cells.csv", _scratch.Read("a/cells.csv") + "my own row");
        _scratch.AssertRefuses(
            ["run", "s.toml", "--out", "a", "--set", "replicates=3"],
            "cells.csv",
            "has changed since"
        );
    }

    [Theory]
    [InlineData("*")]
    [InlineData("shard-2-*")]
    public void Tables_are_not_cut_down_to_a_journal_that_is_missing_or_half_copied(string lost)
    {
        _scratch.Write("s.toml", StorageTests.Sweep);
        _scratch.Run("run", "s.toml", "--out", "a", "--shard", "2/2").Succeeds();
        _scratch.Study("a", StorageTests.Sweep);
        var whole = _scratch.Read("a/runs.csv");
        Array.ForEach(Directory.GetFiles(_scratch["a/journal"], lost), File.Delete);

        _scratch.AssertRefuses(["report", "a"], "left as they are");
        _scratch.Study("a", StorageTests.Sweep);
        Assert.Equal(whole, _scratch.Read("a/runs.csv"));
    }

    [Fact]
    public void New_runs_do_not_make_up_for_lost_ones()
    {
        _scratch.Write("s.toml", Tiny);
        _scratch.Run("run", "s.toml", "--out", "a", "--shard", "1/2").Succeeds();
        _scratch.Run("report", "a", "--no-report").Succeeds();
        Directory.Delete(_scratch["a/journal"], recursive: true);
        _scratch.Run("run", "s.toml", "--out", "a", "--shard", "2/2").Succeeds();
        _scratch.AssertRefuses(["report", "a", "--no-report"], "1 more run");
    }

    [Fact]
    public void Duplicate_runs_are_counted()
    {
        _scratch.Study("a", Tiny);
        File.Copy(Directory.GetFiles(_scratch["a/journal"], "*.runs").Single(), _scratch["a/journal/copy.runs"]);
        Assert.Contains("Found 2 duplicate runs", _scratch.Run("report", "a", "--no-report").Succeeds().Output);
    }

    [Fact]
    public void Without_the_drawing_library_there_are_results_and_a_page_but_no_figures()
    {
        foreach (
            var file in Directory
                .GetFiles(AppContext.BaseDirectory)
                .Where(file => Path.GetExtension(file) is ".dll" or ".json")
        )
        {
            File.Copy(file, _scratch.Write(Path.Combine("tool", Path.GetFileName(file)), ""), overwrite: true);
        }

        var run = _scratch
            .RunProgram("dotnet", "tool/Overton.Cli.dll", "run", _scratch.Write("s.toml", Tiny), "--out", "a")
            .Succeeds();
        Assert.Contains("baseline", run.Output);
        Assert.Contains("drawing library", run.Errors);
        Assert.Contains("drawing library", _scratch.Read("a/report.html"));
        Assert.Equal(2, _scratch.Csv("a/runs.csv").Count);
    }
}
