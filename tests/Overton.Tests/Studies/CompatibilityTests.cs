namespace Overton.Tests;

/// <summary>Fixtures/format-N is a results folder as a release wrote it. Add one for each new format, and never change one.</summary>
public sealed class CompatibilityTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public CompatibilityTests()
    {
        var fixtures = Path.Combine(Scratch.Repository, "tests", "Overton.Tests", "Fixtures");
        foreach (var file in Directory.GetFiles(fixtures, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, _scratch.Write(Path.GetRelativePath(fixtures, file), ""), overwrite: true);
        }
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_in_format_1_opens_whole()
    {
        var stored = _scratch.Csv("format-1/runs.csv");
        Assert.DoesNotContain("missing", _scratch.Run("report", "format-1").Succeeds().Output);
        AssertHolds(stored, "format-1/runs.csv");
        Assert.True(File.Exists(_scratch["format-1/trajectories.parquet"]));
    }

    /// <summary>If this fails, seeded results have changed: raise Batch.EngineVersion, and point this test at a new fixture.</summary>
    [Fact]
    public void This_engine_version_still_gives_the_numbers_that_it_gave()
    {
        _scratch.Run("run", "format-1/manifest.json", "--out", "again", "--no-report").Succeeds();
        AssertHolds(_scratch.Csv("format-1/runs.csv"), "again/runs.csv");
    }

    private void AssertHolds(List<Dictionary<string, string>> stored, string table)
    {
        var rows = _scratch.Csv(table);
        Assert.Equal(stored.Count, rows.Count);
        Assert.All(stored.Zip(rows), pair => Assert.Subset(pair.Second.ToHashSet(), pair.First.ToHashSet()));
    }
}
