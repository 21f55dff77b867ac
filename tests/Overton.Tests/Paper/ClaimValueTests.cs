using System.Globalization;
using Overton.Paper;
using Overton.Paper.Claims;
using Overton.Paper.Experiments;
using Verdict = Overton.Paper.Claims.Verdict;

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
        var claims = Examine("fig3b", "[sweep]\nwindow_width = [0.05, 2, 3, 5, 10]\nattention_bias = [0, 0.8]");
        var runs = Runs();
        var even = runs.Where(run => run["attention_bias"] == 0).ToList();

        var tiny = even.Where(run => run["window_width"] == 0.05);
        AssertClaim(claims["tiny"], Share(tiny, "runaway"), Verdict.Reproduced);

        var middle = even.Where(run => run["window_width"] is 2 or 3);
        AssertClaim(claims["middle"], Share(middle, "consensus"), Verdict.TooFewRunsToTell);

        var withRoom = runs.GroupBy(run => run["window_width"]).Where(width => Runaway(width, bias: 0) <= 0.5);
        AssertValue(claims["bias"], withRoom.Min(width => Runaway(width, bias: 0.8) - Runaway(width, bias: 0)));

        static double Runaway(IEnumerable<CsvRun> runs, double bias) =>
            Share(runs.Where(run => run["attention_bias"] == bias), "runaway");
    }

    [Fact]
    public void A_trend_is_the_last_share_less_the_first()
    {
        var claims = Examine(
            "figS5",
            "[sweep]\nstep_size = [1, 0.05, 0.3]\nwindow_width = [1, 5]\nattention_bias = [0.5]"
        );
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

        var left = (double)byArm["attention"].Count(run => run.RanAway) / baseline.Count(run => run.RanAway);
        AssertValue(claims["prevent-attention"], 1 - left);
    }

    [Fact]
    public void A_threshold_lies_on_the_line_between_two_swept_values()
    {
        double[] spreads = [0, 0.05, 0.1, 0.2, 0.4];
        _scratch.Study("study", Small + "[sweep]\npull_sd = [0, 0.05, 0.1, 0.2, 0.4]\nwindow_width = [1, 2, 3, 5]");
        var runs = Runs().ToLookup(run => run["pull_sd"]);
        var shares = Array.ConvertAll(spreads, spread => Share(runs[spread], "runaway"));
        var half = (shares[0] + shares[^1]) / 2;
        var above = Array.FindIndex(shares, share => share >= half);
        var slope = (shares[above] - shares[above - 1]) / (spreads[above] - spreads[above - 1]);

        using var store = Study.Publish(ResultsFolder.Open(_scratch["study"]), null, default);
        var threshold = Response.OfRunaway(new Selection(store, [.. store.Grid.AllCells]), "pull_sd").HalfWay();
        Assert.Equal(spreads[above] - ((shares[above] - half) / slope), threshold!.Value.Value, precision: 9);
    }

    [Fact]
    public void The_elites_claims_judge_reversal_alone_and_the_worst_strength()
    {
        const int Start = 1_000;
        double[] strengths = [0, 0.35, 3];
        var claims = Examine(
            "figS19",
            $"recent_period = 500\n[[intervention]]\narm = 'elites'\nkind = 'moderate_elites'\nat = {Start}\n"
                + "[sweep]\n'elites.strength' = [0, 0.35, 3]\nwindow_width = [0.5, 1]\nattention_bias = [0.8]"
        );
        var byArm = Runs().ToLookup(run => run.Arm);
        var pairs = byArm["elites"].Zip(byArm["baseline"]).ToLookup(pair => pair.First["elites.strength"]);
        double Efficacy(double strength) =>
            1
            - (
                (double)pairs[strength].Count(pair => pair.First.RanAway)
                / pairs[strength].Count(pair => pair.Second.RanAway)
            );
        AssertValue(claims["strong"], Math.Min(Efficacy(0.35), Efficacy(3)));

        var reversal = Array.ConvertAll(strengths, strength =>
            pairs[strength]
                .Where(pair => pair.Second.RanAway && pair.Second["onset"] <= Start)
                .Average(pair => pair.First.RanAway ? 0.0 : 1.0)
        );
        var above = Array.FindIndex(reversal, share => share >= 0.5);
        var slope = (reversal[above] - reversal[above - 1]) / (strengths[above] - strengths[above - 1]);
        AssertValue(claims["threshold"], strengths[above] - ((reversal[above] - 0.5) / slope));
    }

    [Fact]
    public void Changes_of_state_are_counted_cell_by_cell()
    {
        var claims = Examine(
            "figS9",
            "[sweep]\nidentities = [1, 10]\nwindow_width = [0.5, 2, 3, 5, 10]\nattention_bias = [0, 0.8]"
        );
        var states = _scratch.Csv("study/cells.csv").ToLookup(cell => cell["identities"], cell => cell["state"]);
        var changed = states["1"].Zip(states["10"]).Average(pair => pair.First == pair.Second ? 0.0 : 1.0);
        Assert.True(changed > 0);
        AssertValue(claims["none"], changed);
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

    private static void AssertValue(Claim claim, double value) =>
        Assert.Equal(value, claim.Ours!.Measure!.Value.Value, precision: 9);

    private static void AssertClaim(Claim claim, double value, Verdict verdict)
    {
        AssertValue(claim, value);
        Assert.Equal(verdict, claim.Verdict);
    }

    /// <summary>The experiment's claims by id, on a small study in place of its own.</summary>
    private Dictionary<string, Claim> Examine(string id, string design)
    {
        _scratch.Study("study", Small + design);
        using var store = Study.Publish(ResultsFolder.Open(_scratch["study"]), null, default);
        var evidence = new Evidence(_ => new Selection(store, [.. store.Grid.AllCells]), Seed: 1, Samples: 0);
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
