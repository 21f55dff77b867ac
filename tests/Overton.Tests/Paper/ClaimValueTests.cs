using System.Globalization;
using Overton.Paper;
using Overton.Paper.Claims;
using Overton.Paper.Experiments;

namespace Overton.Tests;

/// <summary>Each claim's value is worked out again from runs.csv, with none of the code that made it.</summary>
public sealed class ClaimValueTests : IDisposable
{
    /// <summary>So few people with such short memories that short runs end in every way.</summary>
    private const string Small = """
        replicates = 12
        duration = 4_000
        [model]
        rules = 'released'
        agents = 6
        topics = 2
        identities = 2
        other_memory = 5
        self_memory = 5
        step_size = 0.5
        pull = 0.35
        self_weight = 0.35

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_share_counts_the_runs_of_the_cells_that_the_claim_names()
    {
        var claims = Examine("fig3b", "[sweep]\nwindow_width = [0.05, 2, 3, 5, 10]\nattention_bias = [0, 0.8, 1]");
        var runs = Runs();
        var even = runs.Where(run => run["attention_bias"] == 0).ToList();

        var tiny = even.Where(run => run["window_width"] == 0.05);
        AssertClaim(claims["tiny"], Share(tiny, "runaway"), Verdict.Reproduced);

        var middle = even.Where(run => run["window_width"] is 2 or 3);
        AssertClaim(claims["middle"], Share(middle, "consensus"), Verdict.TooFewRunsToTell);

        var byWidth = runs.Where(run => run["attention_bias"] == 0.8).GroupBy(run => run["window_width"]);
        AssertClaim(claims["bias"], byWidth.Min(width => Share(width, "runaway")), Verdict.NotReproduced);
    }

    [Fact]
    public void A_trend_is_the_last_share_less_the_first()
    {
        var claims = Examine("figS5", "[sweep]\nstep_size = [1, 0.05, 0.3]\nwindow_width = [1, 5]");
        var byStep = Runs().ToLookup(run => run["step_size"]);
        var rise = Share(byStep[1], "runaway") - Share(byStep[0.05], "runaway");
        AssertClaim(claims["trend"], rise, Verdict.Reproduced);
    }

    [Fact]
    public void Efficacy_and_reversal_compare_each_run_with_its_baseline()
    {
        const int Start = 1_000;
        var claims = Examine(
            "fig4",
            $$"""
            [[intervention]]
            arm = 'cost'
            kind = 'cost_hike'
            at = {{Start}}
            [[intervention]]
            arm = 'window'
            kind = 'set_window'
            at = {{Start}}
            [[intervention]]
            arm = 'attention'
            kind = 'balance_attention'
            at = {{Start}}
            [[intervention]]
            arm = 'elites'
            kind = 'moderate_elites'
            at = {{Start}}
            [sweep]
            window_width = [0.05, 1, 4, 6]
            attention_bias = [0, 0.8]
            """
        );
        var byArm = Runs().ToLookup(run => run.Arm);
        var baseline = byArm["baseline"].ToList();

        // Every arm lists its cells and replicates in the same order.
        var begun = Enumerable
            .Range(0, baseline.Count)
            .Where(pair => baseline[pair].RanAway && baseline[pair]["onset"] <= Start)
            .ToList();
        var cost = byArm["cost"].ToList();
        var reversed = begun.Count(pair => !cost[pair].RanAway);
        AssertClaim(claims["reverse-cost"], (double)reversed / begun.Count, Verdict.SameDirection);

        var before = baseline.Count(run => run["window_width"] > 3 && run.RanAway);
        var after = byArm["window"].Count(run => run["window_width"] > 3 && run.RanAway);
        AssertClaim(claims["narrow"], (double)(after - before) / before, Verdict.SameDirection);
    }

    [Fact]
    public void A_threshold_is_the_mean_of_where_each_replicate_is_half_way()
    {
        double[] spreads = [0, 0.05, 0.1, 0.2, 0.4];
        var claims = Examine("figS6", "[sweep]\npull_sd = [0, 0.05, 0.1, 0.2, 0.4]\nwindow_width = [1, 2, 3, 5]");
        List<double> thresholds = [];
        foreach (var replicate in Runs().GroupBy(run => run["replicate"]))
        {
            int Runaways(double spread) => replicate.Count(run => run["pull_sd"] == spread && run.RanAway);

            var change = Runaways(spreads[^1]) - Runaways(0);
            if (change != 0)
            {
                thresholds.Add(spreads.First(spread => 2.0 * (Runaways(spread) - Runaways(0)) / change >= 1));
            }
        }

        AssertClaim(claims["threshold"], thresholds.Average(), Verdict.SameDirection);
    }

    [Theory]
    [InlineData(-0.3, -0.5, -0.1, 0.1, 0.5)]
    [InlineData(0.1, -0.4, 0.2, 0, 0.4)]
    public void The_size_of_a_difference_folds_its_interval_at_zero(
        double value,
        double low,
        double high,
        double least,
        double greatest
    ) => Assert.Equal(new Measure(Math.Abs(value), least, greatest), Selection.Size(new Measure(value, low, high)));

    private static double Share(IEnumerable<CsvRun> runs, string outcome) =>
        runs.Average(run => run.Outcome == outcome ? 1.0 : 0.0);

    private static void AssertClaim(Claim claim, double value, Verdict verdict)
    {
        Assert.Equal(value, claim.Ours!.Value.Value, precision: 9);
        Assert.Equal(verdict, claim.Verdict);
    }

    /// <summary>The experiment's claims by id, on a small study in place of its own.</summary>
    private Dictionary<string, Claim> Examine(string id, string design)
    {
        _scratch.Study("study", Small + design);
        using var store = Study.Publish(ResultsFolder.Open(_scratch["study"]), null, default);
        var evidence = new Evidence(_ => new Selection(store, [.. store.Grid.AllCells]), Samples: 0);
        var experiment = Reproduction.Select([id], new Problems()).Single();
        return experiment.Examine(evidence).Claims.ToDictionary(claim => claim.Id);
    }

    private List<CsvRun> Runs() => [.. _scratch.Csv("study/runs.csv").Select(fields => new CsvRun(fields))];

    private sealed class CsvRun(Dictionary<string, string> fields)
    {
        public string Arm => fields["arm"];

        public string Outcome => fields["outcome"];

        public bool RanAway => Outcome == "runaway";

        /// <summary>An empty field is NaN.</summary>
        public double this[string column] =>
            fields[column] == "" ? double.NaN : double.Parse(fields[column], CultureInfo.InvariantCulture);
    }
}
