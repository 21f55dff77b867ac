using Overton.Paper;
using Overton.Paper.Claims;
using Overton.Paper.Experiments;

namespace Overton.Tests;

public sealed class PaperTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Ids =>
        [
            "fig2",
            "fig3a",
            "fig3b",
            "table1",
            "fig4",
            "fig5",
            .. Enumerable.Range(1, 20).Select(number => $"figS{number}"),
            "tableS1",
        ];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Ids))]
    public void Each_experiment_runs_and_draws_at_a_tiny_size(string id)
    {
        var reproduction = new Reproduction(
            Reproduction.Select([id], new Problems()),
            Quick: true,
            Rules.Released,
            _scratch.Root
        )
        {
            Samples = 400,
            Resize = Shrunk,
        };
        foreach (var name in reproduction.ScenarioNames)
        {
            using var claim = Study.Claim(
                reproduction.FolderOf(name),
                reproduction.ScenarioOf(name),
                Shard.Whole,
                default
            );
            Study.Compute(claim, 1, null, default);
        }

        using var outputs = OutputFiles.Open(_scratch.Root, default);
        var claims = reproduction.Report(outputs, default);
        Assert.Equal(
            claims.Select(row => row.Claim.VerdictText),
            _scratch.Csv("claims.csv").Select(row => row["verdict"])
        );
        Assert.Equal(id is "figS16" or "tableS1", claims.Count == 0);
        Assert.All(_scratch.Csv("claims.csv"), row => Assert.NotEmpty(row["place"]));
        Assert.NotEmpty(_scratch.Csv($"figures/{id}.csv"));
        Assert.Contains($"figures/{id}.svg", _scratch.Read("report.html"));
    }

    [Theory]
    [InlineData(0.55, 0.4, 0.7, "reproduced")]
    [InlineData(0.2, 0.1, 0.3, "same direction")]
    [InlineData(0.9, 0.8, 1, "same direction")]
    [InlineData(0.05, -0.1, 0.2, "not reproduced")]
    [InlineData(-0.5, -0.7, -0.3, "not reproduced")]
    [InlineData(0.5, -0.1, 0.9, "too few runs to tell")]
    public void A_claimed_effect_can_get_each_verdict(double value, double low, double high, string verdict) =>
        Assert.Equal(verdict, VerdictOn(Criterion.Share(0.52), new Measure(value, low, high)));

    [Theory]
    [InlineData(0, 0, 0.3, "reproduced")]
    [InlineData(0.3, 0.2, 0.4, "not reproduced")]
    [InlineData(0.2, 0.05, 0.4, "too few runs to tell")]
    [InlineData(0, 0, 0.6, "too few runs to tell")]
    public void A_claim_of_no_effect_has_no_direction(double value, double low, double high, string verdict) =>
        Assert.Equal(verdict, VerdictOn(Criterion.Hardly, new Measure(value, low, high)));

    [Theory]
    [InlineData(3.1, 2.5, 3.7, "reproduced")]
    [InlineData(3.1, 2, 4.2, "too few runs to tell")]
    [InlineData(4, 3.5, 4.5, "too few runs to tell")]
    [InlineData(2, 2, 2, "not reproduced")]
    public void A_median_or_a_threshold_needs_its_whole_interval_in_the_band(
        double value,
        double low,
        double high,
        string verdict
    ) => Assert.Equal(verdict, VerdictOn(Criterion.About(3), new Measure(value, low, high)));

    [Fact]
    public void A_claim_without_a_criterion_gets_no_verdict_from_its_value() =>
        Assert.Equal("cannot be tested", VerdictOn(null, new Measure(1, 1, 1)));

    [Fact]
    public void The_jackknife_of_a_mean_is_Students_interval()
    {
        double[] values = [1, 2, 4, 9];
        var mean = Jackknife.Over(values.Length, kept => kept.Average(index => values[index]))!.Value;

        // R: t.test(c(1, 2, 4, 9))$conf.int
        Assert.Equal(-1.6632, mean.Low, precision: 3);
        Assert.Equal(9.6632, mean.High, precision: 3);
    }

    [Theory]
    [InlineData(2.25)]
    [InlineData(0.1)]
    [InlineData(0)]
    public void Replicates_that_all_agree_decide_no_claim(double value)
    {
        var mean = Jackknife.Over(replicates: 4, kept => kept.Average(_ => value)).Value;
        Assert.Equal("too few runs to tell", VerdictOn(Criterion.Positive, mean));
        Assert.Equal("too few runs to tell", VerdictOn(Criterion.About(1), mean));
    }

    [Fact]
    public void Figure_S8_gives_the_first_topic_the_papers_probability()
    {
        var paper = new Reproduction(Experiment.All, Quick: false, Rules.Released, "");
        foreach (
            var (name, probability) in new Dictionary<string, double> { ["figS8"] = 0.5, ["figS8-biased"] = 0.875 }
        )
        {
            var design = new Design(paper.ScenarioOf(name));
            var models = Enumerable.Range(0, design.Count).Select(condition => design[condition].Model);
            Assert.All(models, model =>
                Assert.Equal(probability, (1 + ((model.Topics - 1) * model.AttentionBias)) / model.Topics, precision: 5)
            );
        }
    }

    [Fact]
    public void Runs_on_another_grid_are_left_as_they_are()
    {
        var quick = new Reproduction(Experiment.All, Quick: true, Rules.Released, _scratch.Root);
        var paper = quick with { Quick = false };
        Study.Claim(quick.FolderOf("fig3a"), quick.ScenarioOf("fig3a"), Shard.Whole, default).Dispose();
        Assert.Equal(_scratch["studies/fig3a"], paper.FolderOf("fig3a"));

        Study.Claim(paper.FolderOf("fig3a"), paper.ScenarioOf("fig3a"), Shard.Whole, default).Dispose();
        Assert.Equal(_scratch["studies/fig3a-2"], quick.FolderOf("fig3a"));
        Assert.Equal(_scratch["studies/fig3a"], (quick with { Seed = 2 }).FolderOf("fig3a"));

        // Release 1 ran more replicates on a part of this grid.
        var ofRelease1 = quick with
        {
            Resize = scenario => scenario with { Replicates = 12, Axes = [.. scenario.Axes.Select(FirstTwo)] },
        };
        Study.Claim(quick.FolderOf("figS19"), ofRelease1.ScenarioOf("figS19"), Shard.Whole, default).Dispose();
        Assert.Equal(_scratch["studies/figS19-2"], quick.FolderOf("figS19"));

        static Axis FirstTwo(Axis axis) => axis with { Rows = [.. axis.Rows.Take(2)] };
    }

    [Fact]
    public void The_seed_the_onset_and_each_experiments_replicates_reach_the_scenarios()
    {
        string[] options = ["--seed", "9007199254740993", "--onset", "split_or_escape", "--export", "out"];
        _scratch.Run(["reproduce", "main", "--replicates", "fig3=12", "--replicates", "50", .. options]).Succeeds();
        var figure3 = Scenario.Load(_scratch["out/fig3b.toml"]);
        Assert.Equal(9007199254740993, figure3.Seed);
        Assert.Equal(OnsetRule.SplitOrEscape, figure3.Model.OnsetRule);
        Assert.Equal(12, figure3.Replicates);
        Assert.Equal(50, Scenario.Load(_scratch["out/fig5-lag.toml"]).Replicates);

        _scratch
            .Run("reproduce", "--seed", "1.5", "--replicates", "fig9=3", "--replicates", "0")
            .Fails(2, "--seed", "unknown experiment", "--replicates");
    }

    [Fact]
    public void The_quick_scale_is_a_part_of_the_paper_scale()
    {
        var quick = new Reproduction(Experiment.All, Quick: true, Rules.Text, "");
        var paper = quick with { Quick = false };
        Assert.All(quick.ScenarioNames, name =>
        {
            Assert.Empty(ScenarioChanges.Forbidden(quick.ScenarioOf(name), paper.ScenarioOf(name)));
            Assert.Equal(
                (200, SoftWindow.Memory),
                (paper.ScenarioOf(name).Replicates, paper.ScenarioOf(name).Model.SoftWindow)
            );
        });
        Assert.Equal(291_600, new Grid(paper.ScenarioOf("tableS1")).Runs);
    }

    [Fact]
    public void The_command_lists_exports_and_runs()
    {
        Assert.Equal(Ids.Count + 1, _scratch.Run("reproduce", "--list").Succeeds().Output.Trim().Split('\n').Length);
        _scratch.Run("reproduce", "fig5", "--scale", "paper", "--export", "out").Succeeds();
        Assert.Equal(200, Scenario.Load(_scratch["out/fig5-lag.toml"]).Replicates);
        _scratch.Run("reproduce", "fig5", "--export", "out").Fails(2, "nothing was written");
        _scratch.Run("reproduce", "figS21", "--scale", "huge").Fails(2, "unknown experiment", "one of quick, paper");
        Assert.Contains("2 claims", _scratch.Run("reproduce", "FIGS1").Succeeds().Output);
    }

    private static string VerdictOn(Criterion criterion, Measure ours) =>
        new Claim("", "") { Ours = new(ours, Unit.Number, criterion) }.VerdictText;

    private static Scenario Shrunk(Scenario scenario)
    {
        static ModelTime? Shrink(ModelTime? time) =>
            time is { } full ? ModelTime.Posts(full.ToPosts(100) / 10_000) : null;
        return scenario with
        {
            Replicates = 2,
            Model = scenario.Model with { Duration = Shrink(scenario.Model.Duration).Value, Agents = 5 },
            Axes =
            [
                .. scenario.Axes.Select(axis =>
                    axis with
                    {
                        Rows =
                        [
                            .. axis.Rows.Select(row =>
                                row.Select(value => value is ModelTime time ? Shrink(time) : value).ToArray()
                            ),
                        ],
                    }
                ),
            ],
            Arms =
            [
                .. scenario.Arms.Select(arm =>
                    arm with
                    {
                        Interventions =
                        [
                            .. arm.Interventions.Select(each =>
                                each with
                                {
                                    At = Shrink(each.At),
                                    AfterOnset = Shrink(each.AfterOnset),
                                }
                            ),
                        ],
                    }
                ),
            ],
        };
    }
}
