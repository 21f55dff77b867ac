using Overton.Reports.Pages;

namespace Overton.Tests;

/// <summary>Studies whose verdicts once misled, and other ways to win one by a trick.</summary>
public sealed class VerdictTests : IDisposable
{
    private const string Prone = """
        replicates = 16
        duration = 20000
        model = { agents = 20, other_memory = 10, self_memory = 5, self_weight = 0.2, pull = 0.3, window_width = 1, recent_period = 2000 }

        """;

    private readonly Scratch _scratch = new();
    private readonly List<RunStore> _stores = [];

    public void Dispose()
    {
        _stores.ForEach(store => store.Dispose());
        _scratch.Dispose();
    }

    [Fact]
    public void Agitators_carry_a_but_and_a_huge_window_is_calm_by_definition()
    {
        var study = Case("agitators-prevent");

        Assert.Equal("prevents while in force, but raises extreme posts seen", VerdictOn(study, "agitators").Text);
        Assert.Equal(Grade.CalmByDefinition, VerdictOn(study, "huge window").Grade);
        Assert.Equal(Grade.CalmByExcess, VerdictOn(study, "ban").Grade);
        Assert.EndsWith("the baseline is at its ceiling", VerdictOn(study, "late half").Text);
    }

    [Fact]
    public void Harm_shows_where_runaway_has_no_room_to_and_the_felt_gap_is_explained()
    {
        var study = Case("none-seen");

        var hiding = VerdictOn(study, "hide");
        Assert.Contains("raises extremity", hiding.Text);
        Assert.Equal("worse", hiding.Scorecard.Scores.Single(score => score.Quantity.Name == "beyond").Reading);
        var byFeltGap = new Verdict(VerdictOn(study, "remove").Runs, Quantity.Named("felt_gap"));
        Assert.Equal(Grade.CalmByDefinition, byFeltGap.Grade);
        var comparison = new ArmComparison(new ArmPairs(study, "remove", "baseline"), default);
        Assert.Contains(new ComparisonText(comparison).Notes(), note => note.Contains("far posts are hidden"));
    }

    [Fact]
    public void Reshuffling_who_runs_away_is_graded_by_its_net_effect()
    {
        var study = Case("prevents-by-reshuffling");

        Assert.Equal(Grade.HelpsPartly, VerdictOn(study, "elites 0.01").Grade);
        Assert.Equal(36.0 / 97, VerdictOn(study, "elites 0.01").NetFall.Value, 1e-9);
        Assert.Equal(Grade.Unclear, VerdictOn(study, "attention 0.15").Grade);
    }

    [Fact]
    public void A_response_to_a_shock_is_also_set_against_the_shock()
    {
        var study = Case("shock");

        Assert.EndsWith("the baseline is at its floor", VerdictOn(study, "shock+deter").Text);
        Assert.Contains(
            "Against that arm, the runaway share went from 100% to 0%",
            new Findings(study).Cautions().Single()
        );
    }

    [Fact]
    public void A_year_s_suspension_is_no_success_at_year_10()
    {
        var whole = Scenario.Load(PathOf("horizon")).WithOnlyArms(arm => arm.Name == "year");
        var study = Run(whole with { Model = whole.Model with { Duration = ModelTime.Years(10) }, Series = null });

        var verdict = VerdictOn(study, "year");
        Assert.Equal(Grade.CalmByExcess, verdict.Grade);
        Assert.NotNull(verdict.Ending.ClearRise);
    }

    [Fact]
    public void A_recovery_that_keeps_one_part_in_force_says_so_and_relapses_without_it()
    {
        var whole = Scenario.Load(PathOf("lasting-all-lifted"));
        var study = Run(whole with { Model = whole.Model with { Duration = ModelTime.Years(23) }, Series = null });

        Assert.Equal(4, VerdictOn(study, "f4").Ending.RunsInForce);
        Assert.Equal(0, VerdictOn(study, "f4").Judged.Difference.Value);
        Assert.Equal(1, VerdictOn(study, "f4 all lifted").Judged.Difference.Value);
    }

    [Fact]
    public void Pooled_intervals_count_the_points_of_a_sample_as_drawn()
    {
        var text = File.ReadAllText(PathOf("lhs-interval"));
        var shares = new[] { 3, 4 }
            .Select(seed =>
            {
                var study = Run(Scenario.Parse($"seed = {seed}\n{text}"));
                return study.PoolOf(study.Grid.AllCells, 0).Runaway.Value;
            })
            .ToList();

        Assert.True(shares[0].Contains(shares[1].Value) && shares[1].Contains(shares[0].Value));
    }

    [Fact]
    public void Planted_is_the_count_and_not_the_setting()
    {
        var study = Case("planted-rounding");

        Assert.Equal(0, VerdictOn(study, "none planted").Costs.Mean(LeverCosts.Planted));
        Assert.Equal(7.0 / 15, VerdictOn(study, "seven of fifteen").Costs.Mean(LeverCosts.Planted));
    }

    [Theory]
    [InlineData("runaway", "{ kind = 'set_window', at = 19999, strength = 1000 }")]
    [InlineData("escaped", "{ kind = 'set_window', at = 19999, strength = 1000 }")]
    [InlineData("latent_outside", "{ kind = 'set_window', at = 19999, strength = 1000 }")]
    [InlineData("outside_posts", "{ kind = 'set_window', at = 0, strength = 1000, lasts = 14000 }")]
    [InlineData("runaway", "{ kind = 'moderate_elites', at = 0, strength = 2, lasts = 19999 }")]
    [InlineData("runaway", "{ kind = 'cost_hike', at = 15000, lasts = 4999 }")]
    [InlineData("runaway", "{ kind = 'plant_voices', at = 17000, strength = 1, lasts = 2999 }")]
    [InlineData("runaway", "{ kind = 'plant_voices', at = 17000, strength = 1 }")]
    [InlineData("spread", "{ kind = 'plant_voices', at = 0, strength = 0.5 }")]
    [InlineData("runaway", "{ kind = 'suspend', at = 17000, lasts = 100 }")]
    [InlineData("runaway", "{ kind = 'suspend', at = 0, lasts = 10000 }")]
    [InlineData("prevalence", "{ kind = 'remove_posts', at = 19000, lasts = 999 }")]
    [InlineData("extremity", "{ kind = 'moderate_elites', at = 0, strength = 2, lasts = 14000 }")]
    public void No_trick_wins_a_clean_verdict(string judgedBy, string intervention)
    {
        var verdict = Run(Scenario.Parse($"judge_by = '{judgedBy}'\n{Prone}intervention = [{intervention}]"))
            .VerdictOf(1);

        Assert.True(verdict.Tone != Tone.Good, verdict.Text);
    }

    [Fact]
    public void A_mere_delay_holds_only_so_far_and_a_ban_outlasts_its_rule()
    {
        var study = Run(
            Scenario.Parse(
                """
                replicates = 16
                duration = "3 years"
                model = { agents = 32, window_width = 1, attention_bias = 0.75 }
                intervention = [
                  { arm = "blackout", kind = "remove_posts", at = 0, mistakes = 1, until = "17 months" },
                  { arm = "purge", kind = "set_window", at = 0, strength = 0.001, lasts = 17 },
                  { arm = "purge", kind = "suspend", at = 0, lasts = 17 },
                ]
                """
            )
        );

        Assert.Equal("prevents so far", VerdictOn(study, "blackout").Text);
        Assert.Equal(16, VerdictOn(study, "purge").Ending.RunsInForce);
    }

    [Fact]
    public void Planting_everyone_leaves_nothing_to_measure_and_says_why()
    {
        const string Arm = "intervention = [{ kind = 'plant_voices', at = 0, strength = 1, position = 20 }]";
        var study = Run(Scenario.Parse($"judge_by = 'extremity'\n{Prone}{Arm}"));

        Assert.Equal("nothing to measure; replaces most people", study.VerdictOf(1).Text);
    }

    [Fact]
    public void An_arm_that_helps_by_every_measure_gets_a_good_one()
    {
        var study = Run(Scenario.Parse(Prone + "intervention = [{ kind = 'moderate_elites', at = 0, strength = 2 }]"));

        Assert.Equal("prevents while in force", study.VerdictOf(1).Text);
        Assert.Equal(Tone.Good, study.VerdictOf(1).Tone);
    }

    [Fact]
    public void The_scorecard_follows_from_the_runs_and_another_judge_computes_none()
    {
        const string Study =
            Prone
            + "intervention = [{ arm = 'x', kind = 'cost_hike', at = 9000 }]\nsweep = { 'x.strength' = [1, 9] }\n";
        const string Group = "group = [{ name = 'few', share = 0.3 }]\n";
        _scratch.Study("a", Study + Group);
        Assert.Equal(0, _scratch.Study("a", $"judge_by = 'one_sided'\n{Study}{Group}"));

        var runs = _scratch.Csv("a/runs.csv");
        var rows = _scratch.Csv("a/scorecard.csv");
        Assert.Equal(3 * 7, rows.Count);
        foreach (var row in rows.Where(row => row["measure"] != "runaway"))
        {
            double MeanOf(string arm) =>
                runs.Where(run => run["arm"] == arm && (row["cell"] == "" || row["cell"] == run["cell"]))
                    .Average(run =>
                        Math.Max(double.Parse(run[row["measure"] + "_1"]), double.Parse(run[row["measure"] + "_2"]))
                    );
            Assert.Equal(MeanOf("baseline"), double.Parse(row["baseline"]), 1e-6);
            Assert.Equal(MeanOf("x"), double.Parse(row["value"]), 1e-6);
            Assert.Equal(row["reading"] == "better", double.Parse(row["difference_high"]) < 0);
            Assert.Equal(row["reading"] == "worse", double.Parse(row["difference_low"]) > 0);
        }

        Assert.All(_scratch.Csv("a/verdicts.csv"), row => Assert.Equal("one_sided", row["judged_by"]));
        var ofFew = _scratch
            .Csv("a/scorecard-groups.csv")
            .First(row => row["group"] == "few" && row["measure"] == "beyond");
        var escaped = runs.Where(run => run["arm"] == "x" && run["cell"] == "1")
            .Average(run => Math.Max(double.Parse(run["few.escaped_1"]), double.Parse(run["few.escaped_2"])));
        Assert.Equal(escaped, double.Parse(ofFew["value"]), 1e-6);
    }

    [Fact]
    public void Only_what_is_better_when_lower_can_judge() =>
        Assert.Contains(
            "allowed: ",
            Assert.Throws<InputException>(() => Scenario.Parse("judge_by = 'consensus'")).Message
        );

    private static string PathOf(string name) =>
        Path.Combine(Scratch.Repository, "tests", "Overton.Tests", "Fixtures", "verdicts", $"{name}.toml");

    private static Verdict VerdictOn(RunStore study, string arm) =>
        study.VerdictOf(study.Scenario.Arms.ToList().FindIndex(each => each.Name == arm));

    private RunStore Case(string name) => Run(Scenario.Load(PathOf(name)));

    private RunStore Run(Scenario scenario)
    {
        var folder = $"study-{_stores.Count}";
        _scratch.Study(folder, scenario, threads: 2);
        _stores.Add(new RunStore(ResultsFolder.Open(_scratch[folder]), default));
        return _stores[^1];
    }
}
