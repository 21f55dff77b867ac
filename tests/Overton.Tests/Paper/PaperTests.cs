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
        };
        foreach (var name in reproduction.ScenarioNames)
        {
            using var claim = Study.Claim(
                reproduction.FolderOf(name),
                Shrunk(reproduction.ScenarioOf(name)),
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
        Assert.Equal(
            verdict,
            new Claim("", "", "52%", Criterion.Share(0.52), new Measure(value, low, high)).VerdictText
        );

    [Theory]
    [InlineData(0, 0, 0.3, "reproduced")]
    [InlineData(0.3, 0.2, 0.4, "not reproduced")]
    [InlineData(0.2, 0.05, 0.4, "too few runs to tell")]
    [InlineData(0, 0, 0.6, "too few runs to tell")]
    public void A_claim_of_no_effect_has_no_direction(double value, double low, double high, string verdict) =>
        Assert.Equal(verdict, new Claim("", "", "none", Criterion.Hardly, new Measure(value, low, high)).VerdictText);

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
        Assert.Contains("1 claim", _scratch.Run("reproduce", "FIGS1").Succeeds().Output);
    }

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
