using Overton.Reports.Pages;

namespace Overton.Tests;

public sealed class FindingsTests : IDisposable
{
    private const string Model = """
        duration = 20000
        [model]
        agents = 20
        other_memory = 10
        self_memory = 5
        self_weight = 0.2
        pull = 0.3
        window_width = 1
        attention_bias = 0.75
        recent_period = 4000

        """;
    private const string Elites = "[[intervention]]\narm = 'x'\nkind = 'moderate_elites'\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_arm_that_never_started_gets_no_score()
    {
        var report = Report($"replicates = 3\n{Model}{Elites}after_onset = 20000");
        Assert.Contains("“x” never started. It started in 0 of 3 runs", report.Sentences);
        Assert.DoesNotContain("reversed", report.Sentences);
        Assert.EndsWith("never started", report.Effects);
    }

    [Fact]
    public void An_arm_that_was_never_lifted_is_no_lasting_success()
    {
        var report = Report($"replicates = 8\n{Model}{Elites}at = 0\nlasts = 20000");
        Assert.Contains("Something was in force at the end of 8 of 8 runs", report.Sentences);
        Assert.Contains("It started in 8 of 8 runs and was lifted in 0.", report.Sentences);
        Assert.EndsWith("prevents while in force", report.Effects);
    }

    [Fact]
    public void A_lifting_that_leaves_another_intervention_is_called_partial()
    {
        var hike = "[[intervention]]\narm = 'x'\nkind = 'cost_hike'\nat = 0\nlasts = 5000";
        var report = Report($"replicates = 3\n{Model}{Elites}at = 0\n{hike}");
        Assert.Contains(
            "wholly lifted in 0. In 3 runs, one part was lifted but another was in force",
            report.Sentences
        );
        Assert.DoesNotContain("After it was lifted", report.Sentences);
    }

    [Fact]
    public void Opposite_effects_are_named_with_their_cells()
    {
        var cases = "[[sweep.together]]\nself_weight = [0.2, 0.6]\n'x.position' = [0, 9]";
        var report = Report($"replicates = 8\n{Model}{Elites}at = 0\n{cases}");
        Assert.Contains(
            "fell at self_weight 0.2, x.position 0 (-100 points). It rose at self_weight 0.6",
            report.Sentences
        );
        Assert.Contains("opposite effects", report.Effects);
    }

    [Fact]
    public void A_baseline_that_cells_share_counts_once()
    {
        var report = Report($"replicates = 3\n{Model}{Elites}at = 0\n[sweep]\n'x.strength' = [1, 2, 3]");
        Assert.Contains("of 3 runs ended in runaway", report.Sentences);
        Assert.Contains("share their runs of “baseline”", report.Notes);
        Assert.Contains("rests on 3 independent replicates", report.Notes);
    }

    [Fact]
    public void The_page_has_the_answer_the_scorecard_and_one_figure_before_anything_is_folded()
    {
        _scratch.Study("a", $"series = 10000\n{Model}{Elites}at = 0");
        using var store = Study.Publish(
            ResultsFolder.Open(_scratch["a"]),
            (runs, folder) => StudyReport.Write(runs, new Findings(runs), folder, default),
            default
        );
        var page = _scratch.Read("a/report.html");
        string[] parts =
        [
            "<h1>",
            "class=\"answer\"",
            "<table",
            "figures/answer.svg",
            "<nav",
            "<details",
            "We used Overton",
        ];
        var places = parts.Select(part => page.IndexOf(part, StringComparison.Ordinal)).ToList();
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    [Theory]
    [InlineData(0.98, true)]
    [InlineData(0.5, false)]
    public void One_cluster_with_outliers_is_not_two_camps(double largestCluster, bool expected)
    {
        TopicSummary[] topics = [new(Outcome.Constrained, 1, 0, 0, largestCluster), new(Outcome.Consensus, 1, 0, 0, 1)];
        Assert.Equal(expected, OutcomeSentences.IsSplitByOutliers(new RunResult(topics, [])));
    }

    private Texts Report(string toml)
    {
        _scratch.Study("a", toml);
        using var store = new RunStore(ResultsFolder.Open(_scratch["a"]), default);
        var findings = new Findings(store);
        return new Texts(
            string.Join('\n', findings.Sentences().Select(item => $"{item.Lead} {item.Text}")),
            findings.LastVerdict().ToString(),
            string.Join('\n', findings.PoolingNotes())
        );
    }

    private sealed record Texts(string Sentences, string Effects, string Notes);
}
