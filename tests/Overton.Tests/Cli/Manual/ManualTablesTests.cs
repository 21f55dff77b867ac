using System.Text.RegularExpressions;

namespace Overton.Tests;

/// <summary>The manual's reference tables follow the code. OVERTON_WRITE_DOCS=1 rewrites them.</summary>
public sealed class ManualTablesTests
{
    private static readonly Regex Marked = new(
        "(?<=<!-- generated: (?<name>[a-z ]+) -->\n).*?(?=<!-- end -->)",
        RegexOptions.Singleline
    );

    [Fact]
    public void Every_generated_table_stands_once_and_is_current()
    {
        var tables = ManualTables.ByName();
        List<string> found = [];
        List<string> stale = [];
        foreach (var page in Directory.GetFiles(Path.Combine(Scratch.Repository, "docs"), "*.md"))
        {
            var written = File.ReadAllText(page).ReplaceLineEndings("\n");
            found.AddRange(Marked.Matches(written).Select(NameOf));
            var current = Marked.Replace(written, table => tables[NameOf(table)]);
            if (current == written)
            {
                continue;
            }

            if (Environment.GetEnvironmentVariable("OVERTON_WRITE_DOCS") == "1")
            {
                File.WriteAllText(page, current);
            }
            else
            {
                stale.Add(Path.GetFileName(page));
            }
        }

        Assert.Equal(tables.Keys.Order(), found.Order());
        Assert.True(
            stale.Count == 0,
            $"Stale tables in {string.Join(", ", stale)}. Run this test with OVERTON_WRITE_DOCS=1 to rewrite them."
        );
    }

    [Fact]
    public void A_column_without_a_description_is_refused()
    {
        var refusal = Assert.Throws<KeyNotFoundException>(() => ColumnMeanings.Of("runs", "novelty"));
        Assert.Contains("novelty", refusal.Message);
    }

    [Fact]
    public void The_example_scenario_has_a_lever_a_group_and_the_cells_that_it_states()
    {
        var page = File.ReadAllText(Path.Combine(Scratch.Repository, "docs", "scenarios.md"));
        var example = Regex.Match(page, "```toml(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        var grid = new Design(Scenario.Parse(example)).Grid;

        Assert.True(grid.MayPullLevers);
        Assert.Contains("susceptible", grid.Scenario.Model.GroupNames);
        Assert.Contains($"The example has {grid.Cells}.", page);
    }

    private static string NameOf(Match table) => table.Groups["name"].Value;
}
