namespace Overton.Tests;

/// <summary>The docs' verdicts take hours to compute, so these hold the pages to the committed table.</summary>
public sealed class PublishedClaimsTests : IDisposable
{
    private const string MainText = "docs/claims/main.csv";
    private const string Supplement = "docs/claims/supplement.csv";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(MainText)]
    [InlineData(Supplement)]
    public void The_page_gives_each_claim_its_committed_verdict(string table)
    {
        var lines = File.ReadAllLines(PathOf("docs/replication.md"));
        var claims = _scratch.Csv(PathOf(table));

        Assert.NotEmpty(claims);
        foreach (var claim in claims)
        {
            var start = $"| {claim["experiment"]} | {claim["claim"]} | {claim["place"]} |";
            var line = Assert.Single(lines, each => each.StartsWith(start, StringComparison.Ordinal));
            Assert.EndsWith($"| {claim["verdict"]} |", line.Replace("**", ""));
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

    private static string PathOf(string file) => Path.Combine(Scratch.Repository, file);
}
