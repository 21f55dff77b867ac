using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Pages;
using Overton.Reports.Text;

namespace Overton.Tests;

public sealed class LeverCostTests : IDisposable
{
    private const string Model = """
        replicates = 8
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
        [[intervention]]
        arm = 'x'

        """;

    private readonly Scratch _scratch = new();
    private RunStore _store;

    public void Dispose()
    {
        _store?.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void Late_suspensions_that_silence_everyone_are_no_success_though_few_turns_were_lost()
    {
        var findings = Run("kind = 'suspend'\nat = 14000");
        Assert.InRange(MeanOf("silenced"), 0.1, 0.5);
        Assert.InRange(MeanOf("silenced_at_end"), 0.9, 1);
        Assert.Equal(
            new Tag("silences most people", "bad") { Rest = ", but raises unsaid attitudes" },
            findings.LastVerdict()
        );
        Assert.StartsWith("“x”: silences most people", findings.Sentences().Last().Lead);
        Assert.Contains("calm in such a run is no success", findings.Sentences().Last().Text);
        Assert.Equal(["“x” bought calm, but only by silencing most people."], findings.Answer.Sentences());

        var comparison = new ArmComparison(new ArmPairs(_store, "baseline", "x"), default);
        Assert.Contains(new ComparisonText(comparison).Opening(), text => text.Contains("silenced most people"));
    }

    [Fact]
    public void The_sentence_the_table_and_the_figure_give_the_costs_of_the_runs()
    {
        var findings = Run("kind = 'suspend'\nat = 5000\nterm = 300\nstrength = 0.1");
        var hidden = Say.Percent(MeanOf("hidden"));
        var silenced = Say.Percent(MeanOf("silenced"));
        var suspended = Say.Percent(MeanOf("silenced_at_end"));
        Assert.InRange(MeanOf("silenced"), 0.01, 0.4);
        Assert.Contains(
            $"it hid {hidden} of posts, silenced {silenced} of turns and was in force for 75% of the time",
            findings.Sentences().Last().Text
        );
        object[] costs =
        [
            $"{hidden}, end {Say.Percent(MeanOf("hidden_at_end"))}",
            $"{silenced}, end {suspended}",
            "75%",
        ];
        Assert.Equal(costs, findings.CostTable.Rows[0].Skip(1));
        Assert.Empty(findings.Cautions());

        var point = Assert.Single(((ScatterPanel)CostFigure.Of(_store).Panels[1]).Points);
        Assert.Equal(100 * MeanOf("silenced"), point.X.Value, 1e-6);
        Assert.Equal(100 * findings.Arms[1].Difference.Value.Value, point.Y.Value, 1e-6);
        Assert.False(point.IsRinged);
    }

    [Fact]
    public void A_sweep_names_the_cell_in_which_most_people_were_replaced()
    {
        var findings = Run(
            "kind = 'plant_voices'\nat = 0\nlasts = 19000\n[[intervention]]\narm = 'x'\nkind = 'moderate_elites'\n"
                + "at = 0\n[sweep]\n'x.plant_voices.strength' = [0, 0.1, 0.9]"
        );
        Assert.Equal(
            new Tag("prevents", "mixed") { Rest = " while in force; at times replaces most people" },
            findings.LastVerdict()
        );
        var arm = findings.Sentences().Last();
        Assert.Contains("That happened in 1 of 3 cells: x.plant_voices.strength 0.9.", arm.Text);
        var points = ((ScatterPanel)CostFigure.Of(_store).Panels[^1]).Points;
        Assert.Equal([false, false, true], points.Select(point => point.IsRinged));
    }

    [Fact]
    public void Hiding_everything_late_shows_at_the_end()
    {
        var findings = Run("kind = 'remove_posts'\nat = 16000\nmistakes = 1");
        Assert.Equal(1, MeanOf("hidden_at_end"));
        Assert.InRange(MeanOf("hidden"), 0.1, 0.3);
        Assert.Contains(
            "It hid most posts, over the run or at its end, in 8 of 8 runs",
            findings.Sentences().Last().Text
        );
    }

    [Fact]
    public void A_study_without_levers_has_no_table_or_columns_for_them()
    {
        Assert.Null(Run("kind = 'cost_hike'\nat = 0").CostTable);
        Assert.DoesNotContain("silenced_at_end", _scratch.Read("a/runs.csv"));
    }

    [Fact]
    public void A_threshold_gives_the_cost_at_its_answer()
    {
        var search = "[threshold]\nkey = 'x.margin'\nfrom = 0\nto = 900\ntarget = 0.4\nconfirm = 8\nscale = 'linear'";
        File.WriteAllText(_scratch["a.toml"], $"{Model}kind = 'suspend'\nat = 0\n{search}");
        _scratch.Run("threshold", "a.toml", "--out", "a").Succeeds();
        var answer = Assert.Single(_scratch.Csv("a/threshold.csv"));
        var confirm = Path.GetFileName(Assert.Single(Directory.GetDirectories(_scratch["a"], "confirm-*")));
        var runs = _scratch
            .Csv($"a/{confirm}/runs.csv")
            .Where(run => run["arm"] == "x" && run["x.margin"] == answer["threshold"]);
        var silenced = runs.Average(run => double.Parse(run["silenced"]));
        Assert.Equal(silenced, double.Parse(answer["silenced"]), 1e-5);

        var page = _scratch.Read("a/report.html");
        Assert.Contains("greatest margin", page);
        Assert.Contains($"silenced {Say.Percent(silenced)} of turns", page);
        Assert.Contains("the arm silenced most people in", page);
    }

    private Findings Run(string intervention)
    {
        _scratch.Study("a", Model + intervention);
        _store = new RunStore(ResultsFolder.Open(_scratch["a"]), default);
        return new Findings(_store);
    }

    private double MeanOf(string column) =>
        _scratch.Csv("a/runs.csv").Where(run => run["arm"] == "x").Average(run => double.Parse(run[column]));
}
