namespace Overton.Tests;

/// <summary>The docs' verdicts take hours to compute, so these hold the pages to the committed table.</summary>
public sealed class PublishedClaimsTests : IDisposable
{
    private const string MainText = "docs/claims/main.csv";
    private const string Supplement = "docs/claims/supplement.csv";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(MainText, "The main text")]
    [InlineData(Supplement, "The supplement")]
    public void The_page_lists_just_the_claims_that_were_not_reproduced(string table, string heading)
    {
        var claims = _scratch.Csv(PathOf(table));
        var others = claims.FindAll(claim => claim["verdict"] != "reproduced");
        var page = File.ReadAllText(PathOf("docs/replication.md"));
        var section = page.Split("\n## ").Single(each => each.StartsWith(heading, StringComparison.Ordinal));
        var rows = section.Split('\n').Where(line => line.StartsWith("| fig", StringComparison.Ordinal)).ToList();

        Assert.Contains($"{claims.Count} claims, {claims.Count - others.Count} are reproduced", OnOneLine(page));
        Assert.Equal(others.Count, rows.Count);
        foreach (var (claim, row) in others.Zip(rows))
        {
            Assert.StartsWith($"| {claim["experiment"]} | {claim["claim"]} | {claim["paper"]} |", row);
            Assert.EndsWith($"| {claim["verdict"]} |", row);
        }
    }

    [Fact]
    public void The_readme_counts_the_committed_verdicts()
    {
        var claims = _scratch.Csv(PathOf(MainText));
        int Count(string verdict) => claims.Count(claim => claim["verdict"] == verdict);

        var readme = File.ReadAllText(PathOf("README.md"));
        Assert.Contains($"{claims.Count} claims, {Count("reproduced")} are reproduced", readme);
        Assert.Matches($" {Count("not reproduced")} (is|are) not reproduced", readme);
    }

    private static string OnOneLine(string text) => text.ReplaceLineEndings(" ");

    private static string PathOf(string file) => Path.Combine(Scratch.Repository, file);
}
