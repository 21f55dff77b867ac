using System.Globalization;

namespace Overton.Tests;

public sealed class GroupStudyTests : IDisposable
{
    private const string Text = """
        replicates = 3
        duration = 3000
        model = { agents = 12, other_memory = 8, self_memory = 4, window_width = 1, recent_period = 1000 }
        sweep = { "Bold.share" = [0, 0.5], topics = [1, 2] }
        intervention = [{ arm = "cost", kind = "cost_hike", at = 2000 }]

        [[group]]
        name = "Bold"
        pull = 0.1
        start = 1.5
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Stored_results_by_group_are_those_of_a_lone_run_and_the_tables_give_their_means()
    {
        var results = await Study.RunAsync(Scenario.Parse(Text), _scratch["a"]);
        foreach (var run in results.ReadRuns().Where(run => run.Arm == "baseline"))
        {
            var alone = new Simulation(run.Model, replicate: run.Replicate).Finish();
            Assert.Equal(2, alone.Groups.Count);
            Assert.Equivalent(alone.Groups, run.Result.Groups, strict: true);
        }

        var runs = _scratch.Csv("a/runs.csv").FindAll(row => row["cell"] == "4" && row["arm"] == "cost");
        var groups = _scratch.Csv("a/groups.csv");
        var mean = groups.Single(row =>
            row["cell"] == "4" && row["arm"] == "cost" && row["group"] == "Bold" && row["topic"] == "2"
        );
        Assert.Equal("6", mean["people"]);
        Assert.True(Number(mean["escaped"]) > 0);
        Assert.Equal(runs.Average(row => Number(row["Bold.escaped_2"])), Number(mean["escaped"]), 1e-6);
        Assert.All(groups.Where(row => row["people"] == "0"), row => Assert.Equal("", row["escaped"]));
    }

    [Fact]
    public void The_manifest_repeats_the_study_which_can_grow_but_not_change_its_groups()
    {
        _scratch.Study("a", Text);
        _scratch.Study("b", ManifestFile.ReadAsScenario(_scratch["a"]).Read(), threads: 2);
        _scratch.AssertSameTables("a", "b");
        Assert.Equal(_scratch.Read("a/groups.csv"), _scratch.Read("b/groups.csv"));
        Assert.Equal(0, _scratch.Study("a", ScenarioWriter.ToToml(Scenario.Parse(Text))));

        var changed = ScenarioSource.FromText(Text, "s").Set("bold.pull=0.2").Read();
        Assert.Equal(0.2, changed.Model.Groups[0].Pull);
        Assert.NotEqual(Manifest.For(Scenario.Parse(Text)).StudyId, Manifest.For(changed).StudyId);
        Assert.Contains("group was", Assert.Throws<InputException>(() => _scratch.Study("a", changed)).Message);
        Assert.Equal(2 * 2 * 3, _scratch.Study("a", Text.Replace("[0, 0.5]", "[0, 0.25, 0.5]")));
    }

    [Fact]
    public void The_page_defines_the_groups_and_lists_those_that_have_members()
    {
        _scratch.Study("a", Text);
        using var store = new RunStore(ResultsFolder.Open(_scratch["a"]), default);
        var page = new Reports.Pages.Page("groups");
        Reports.Pages.GroupSection.AddTo(page, store, Reports.Pages.GroupScores.AllOf(store));
        using (var folder = OutputFiles.Open(_scratch["a"], default))
        {
            page.Save(folder);
            folder.Commit();
        }

        var html = _scratch.Read("a/report.html");
        Assert.Contains("with a varied share, pull = 0.1 and start = 1.5.", html);
        Assert.Contains("Among “Bold”, 6 people:", html);
        Assert.Contains("Among “rest”, 6 to 12 people:", html);
    }

    [Theory]
    [InlineData("name = 'b'\nshare = 0.6", "scenario:4: Bold.share: the shares 0.5 (Bold) + 0.6 (b) make more")]
    [InlineData("name = 'COST'\nshare = 0.1", "scenario:12: name: COST names both a group and an arm")]
    [InlineData("name = 'bold'\nshare = 0.1", "scenario:12: name: another group is already called bold")]
    [InlineData("name = 'rest'\nshare = 0.1", "scenario:12: name: rest stands for")]
    [InlineData("name = 'network'\nshare = 0.1", "scenario:12: name: other keys begin with network")]
    [InlineData("name = 'b'", "scenario:12: b.share: missing")]
    [InlineData("share = 0.1", "scenario:11: name: missing")]
    [InlineData("name = 'b'\nshare = 10", "scenario:13: b.share: 10 is out of range")]
    [InlineData("name = 'b'\nshare = 0\npul = 1", "scenario:14: pul: unknown key; did you mean pull?")]
    public void A_bad_group_is_refused_by_its_line(string table, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Scenario.Parse($"{Text}\n[[group]]\n{table}"));
        Assert.StartsWith(message, Assert.Single(refusal.Problems));
    }

    [Fact]
    public void A_swept_field_cannot_be_set_too()
    {
        var source = ScenarioSource.FromText(Text, "s").Set("bold.share=0.2");
        Assert.Contains("cannot be set too", Assert.Throws<InputException>(source.Read).Message);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
