using System.Text.RegularExpressions;

namespace Overton.Tests;

public sealed class ManualTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(16)]
    public void The_glossary_example_has_the_numbers_that_it_states(int lanes)
    {
        var page = Read("docs/architecture.md");
        var design = new Design(ScenarioIn(page));
        var packs = new BatchPlanner(design).Plan(_ => true, lanes).ToList();

        Assert.Contains($"**{design.Grid.Cells} cells**", page);
        Assert.Contains($"**{design.Grid.Arms} arms**", page);
        Assert.Contains($"**{design.Grid.Runs} rows**", page);
        Assert.Contains($"**{design.Count} conditions**", page);
        Assert.Contains($"**{design.DistinctRuns} runs**", page);
        Assert.Contains($"**{packs.DistinctBy(pack => pack.Shape).Count()} shapes**", page);
        Assert.Contains($"**{packs.Count} packs**", page);
        Assert.Contains($"**{packs.Count * design.Scenario.Replicates} jobs**", page);
    }

    [Fact]
    public void The_tutorial_scenario_has_the_size_that_it_states()
    {
        var page = Read("docs/tutorial.md");
        var design = new Design(ScenarioIn(page));
        Assert.Contains($"\n{design.Grid.Runs} runs: {design.Grid.Cells} cells", page);
        Assert.Contains($"({design.DistinctRuns} to compute;", page);
    }

    [Fact]
    public void Every_link_and_every_mention_of_a_page_leads_to_its_file_and_heading()
    {
        var check = new LinkCheck(Scratch.Repository);
        var links = check.All();
        var broken = links.FindAll(check.IsBroken);

        Assert.True(broken.Count == 0, string.Join('\n', broken));
        string[] folders = ["docs/", "python/", "r/man/", "scenarios/", "src/"];
        Assert.All(folders, folder =>
            Assert.Contains(links, link => link.Source.StartsWith(folder, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_check_of_links_finds_a_missing_file_or_heading()
    {
        // Written whole, these paths would be mentions in this file.
        const string Docs = "docs";
        using var scratch = new Scratch();
        scratch.Write($"{Docs}/a.md", "# What's `new`?\n\n```sh\n# comment\n```\n\n[here](#whats-new) [no](#comment)");
        scratch.Write("README.md", $"[yes]({Docs}/a.md#whats-new) [no]({Docs}/a.md#old) [no]({Docs}/b.md)");
        scratch.Write("src/A.cs", $"// {Docs}/a.md, {Docs}/c.md, {Docs}/a.md#gone and \"One post\" in {Docs}/a.md.");
        var check = new LinkCheck(scratch.Root);

        Assert.Equal(
            [
                $"README.md -> {Docs}/a.md#old",
                $"README.md -> {Docs}/b.md",
                $"{Docs}/a.md -> {Docs}/a.md#comment",
                $"src/A.cs -> {Docs}/c.md",
                $"src/A.cs -> {Docs}/a.md#gone",
                $"src/A.cs -> {Docs}/a.md#one-post",
            ],
            check.All().Where(check.IsBroken).Select(link => link.ToString())
        );
    }

    [Fact]
    public void The_manual_has_at_most_23_pages_and_under_34000_words()
    {
        var pages = Directory.GetFiles(Path.Combine(Scratch.Repository, "docs"), "*.md", SearchOption.AllDirectories);
        var words = pages.Sum(page => Regex.Count(File.ReadAllText(page), @"\S+"));

        Assert.InRange(pages.Length, 1, 23);
        Assert.InRange(words, 1, 33_999);
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Scratch.Repository, path));

    private static Scenario ScenarioIn(string page)
    {
        var block = Regex.Match(page, "```toml\n(.*?)```", RegexOptions.Singleline);
        return Scenario.Parse(block.Groups[1].Value);
    }
}
