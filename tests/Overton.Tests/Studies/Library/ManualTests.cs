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
    public void Every_link_between_pages_leads_to_a_file()
    {
        var pages = Directory.GetFiles(Path.Combine(Scratch.Repository, "docs"), "*.md");
        List<string> targets = [];
        foreach (var page in pages.Concat(Directory.GetFiles(Scratch.Repository, "*.md")))
        {
            foreach (Match link in Regex.Matches(File.ReadAllText(page), @"\]\(([\w./-]+)[#)]"))
            {
                targets.Add(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value));
            }
        }

        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Scratch.Repository, path));

    private static Scenario ScenarioIn(string page)
    {
        var block = Regex.Match(page, "```toml\n(.*?)```", RegexOptions.Singleline);
        return Scenario.Parse(block.Groups[1].Value);
    }
}
