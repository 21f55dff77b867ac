using System.Globalization;
using MathNet.Numerics.Statistics;
using Overton.Cli.Commands;
using Overton.Reports.Pages;

namespace Overton.Tests;

/// <summary>The key shared_threads, from the scenario to the tables and sentences.</summary>
public sealed class SharedThreadsTests : IDisposable
{
    private const string Model = """
        duration = 1000
        series = 500
        [model]
        agents = 6
        other_memory = 9
        self_memory = 4
        step_size = 0.9
        hard_cost = 0
        runaway_margin = 0.3
        recent_period = 500
        attention_bias = 0.5
        network = { generator = "small_world", degree = 2, rewiring = 0.5 }

        """;

    private const string Arm = "[[intervention]]\narm = 'hide'\nkind = 'hide_distant'\nstrength = 0.5\nat = 200\n";
    private const string Group = "[[group]]\nname = 'half'\nshare = 0.5\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("shared_threads = 3", "allowed: 1, 2, 4, 8 or 16")]
    [InlineData("shared_threads = [2]", "allowed: 1, 2, 4, 8 or 16")]
    [InlineData("shared_threads = 16\nreplicates = 159", "160 replicates. Raise it, or set shared_threads = 8")]
    [InlineData("shared_threads = 4", "20 is too few")]
    [InlineData(
        "shared_threads = 2\n" + Arm + "[threshold]\nkey = 'hide.strength'\nfrom = 0\nto = 1\nconfirm = 19",
        "threshold.confirm: 19 is too few"
    )]
    public void A_wrong_value_or_too_few_blocks_is_refused(string toml, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Scenario.Parse(toml)).Message);

    [Fact]
    public void Search_and_sensitivity_refuse_blocks()
    {
        var sampled = Scenario.Parse("shared_threads = 2\n[sample]\npoints = 8\npull = { from = 0, to = 1 }");
        var search = Path.Combine(Scratch.Repository, "scenarios", "extensions", "lasting-recovery.toml");
        var searched = ScenarioSource.FromFile(search).Set("shared_threads=2");

        Assert.False(SensitivityQuestion.CanBeAsked(sampled));
        Assert.Contains("independent", Assert.Throws<InputException>(() => SensitivityQuestion.Study(sampled)).Message);
        Assert.Contains("a search's rounds", Assert.Throws<InputException>(searched.Read).Message);
    }

    [Fact]
    public void Only_a_value_above_one_is_in_the_manifest_and_a_folder_refuses_a_change()
    {
        var plain = Manifest.For(Scenario.Parse($"replicates = 40\n{Model}"));
        Assert.Equal(plain.ToJson(), Manifest.For(Study(1, 40)).ToJson());
        Assert.DoesNotContain("shared_threads", plain.ToJson());
        Assert.NotEqual(plain.StudyId, Manifest.For(Study(2, 40)).StudyId);

        _scratch.Study("out", Study(2, 20));

        var refusal = Assert.Throws<InputException>(() => _scratch.Study("out", Study(1, 20)));
        Assert.Contains("shared_threads was 2, and is now 1", refusal.Message);
        Assert.Equal(2, ResultsFolder.Open(_scratch["out"]).Manifest.Scenario.SharedThreads);
    }

    [Fact]
    public void Shards_and_growth_from_a_part_filled_block_give_the_tables_of_one_pass()
    {
        var grown = Study(4, 46, $"[sweep]\nwindow_width = [0.5, 1]\n{Arm}");
        _scratch.Study("whole", grown);

        _scratch.Study("parts", Study(4, 41, "[sweep]\nwindow_width = [1]"));
        long computed;
        using (var claim = Studies.Study.Claim(_scratch["parts"], grown, new Shard(2, 3), default))
        {
            computed = Studies.Study.Compute(claim, 1, null, default);
        }

        Assert.InRange(computed, 1, (4 * 46) - 41 - 1);
        Assert.Equal((4 * 46) - 41, computed + _scratch.Study("parts", grown));
        _scratch.AssertSameTables("whole", "parts");
        Assert.Equal(_scratch.Read("whole/series.csv"), _scratch.Read("parts/series.csv"));
    }

    [Fact]
    public void A_replay_and_a_simulation_repeat_a_stored_run()
    {
        var scenario = Study(4, 40);
        _scratch.Study("out", scenario);
        var row = _scratch.Csv("out/runs.csv")[6];

        var repeated = Simulation.InBlock(scenario.Model, 1, 7, sharedThreads: 4).Finish();
        using var store = new RunStore(ResultsFolder.Open(_scratch["out"]), default);

        Assert.Equal("2", row["block"]);
        Assert.Equal(store.Runs(0, 0).ElementAt(6).Topics, repeated.Topics);
        Assert.NotEqual(new Simulation(scenario.Model, 1, 7).Finish().Topics, repeated.Topics);
        Assert.Equal(0, JsonCall.Of("replay", _scratch["out"], "7").Code);
        Assert.Throws<ArgumentOutOfRangeException>(() => Simulation.InBlock(scenario.Model, 1, 7, 3));
    }

    [Fact]
    public void Every_table_takes_blocks_as_its_units()
    {
        _scratch.Study("out", Study(4, 40, Group + Arm));
        var runs = _scratch.Csv("out/runs.csv").FindAll(row => row["arm"] == "hide");
        var baselines = _scratch.Csv("out/runs.csv").FindAll(row => row["arm"] == "baseline");
        using var store = new RunStore(ResultsFolder.Open(_scratch["out"]), default);
        var compared = new ArmComparison(new ArmPairs(store, "hide", "baseline"), default).In(0);
        var lastSample = _scratch.Csv("out/series.csv").FindLast(row => row["topic"] == "1");
        var group = _scratch.Csv("out/groups.csv").Find(row => row["arm"] == "hide");
        var spreads = runs.Zip(baselines, (run, baseline) => Number(run["spread_1"]) - Number(baseline["spread_1"]));

        Assert.Equal(UpperEnd(Column(runs, "spread_1")), Number(lastSample["spread_high"]), 1e-3);
        Assert.Equal(UpperEnd(Column(runs, "half.escaped_1")), Number(group["escaped_high"]), 1e-3);
        Assert.Equal(
            UpperEnd(Column(runs, "hidden")),
            store.CostsOf([0], 1).Interval(LeverCosts.Hidden).Value.High,
            1e-5
        );
        var spread = compared.Find(each => each.Quantity.MeasureName == "spread");
        Assert.Equal(10, spread.Units);
        Assert.True(spread.Interval.Value.High >= UpperEnd(spreads) - 1e-5);

        var share = BlockSums
            .Of(runs.Select(double? (row) => row["outcome"] == "runaway" ? 1 : 0), new Units(runs.Count, 4))
            .Share.Value;
        var difference = compared.Find(each => each.Quantity == Quantity.Runaway).Interval.Value;
        Assert.NotEqual(Intervals.Wilson(share.Value * 40, 40).Value.Low, share.Low, 1e-3);
        Assert.Equal(share.Low, Number(_scratch.Csv("out/cells.csv")[1]["runaway_low"]), 1e-3);
        Assert.Equal(share, store.SeriesPoolOf([0], 1, default).Runaway(2, SeriesPool.MostExtreme));
        Assert.Equal(difference.High, Number(_scratch.Csv("out/effects.csv")[0]["difference_high"]), 1e-3);
        Assert.Contains("rest on 10 blocks", string.Concat(new Findings(store).PoolingNotes()));
    }

    [Fact]
    public void Runs_of_a_block_differ_and_have_the_distribution_of_unshared_runs()
    {
        const int Runs = 480;
        _scratch.Study("plain", Study(1, Runs, seed: 2));
        _scratch.Study("shared", Study(16, Runs));

        foreach (var column in new[] { "spread_1", "spread_2", "latent_2" })
        {
            var plain = Column(_scratch.Csv("plain/runs.csv"), column).ToList();
            var shared = Column(_scratch.Csv("shared/runs.csv"), column).ToList();
            foreach (var part in new[] { 0.25, 0.5, 0.75 })
            {
                var quantile = plain.Quantile(part);
                double ShareUpTo(List<double> values) => values.Average(value => value <= quantile ? 1 : 0);
                Assert.Equal(ShareUpTo(plain), ShareUpTo(shared), 0.12);
            }

            Assert.All(shared.Chunk(16), block => Assert.InRange(block.Distinct().Count(), 12, 16));
        }
    }

    [Theory]
    [InlineData("replicates = 160", true)]
    [InlineData("replicates = 45", true)]
    [InlineData("replicates = 19", false)]
    [InlineData("replicates = 160\nshared_threads = 2", false)]
    [InlineData("replicates = 160\n[sweep]\nwindow_width = { from = 1, to = 16, step = 1 }", false)]
    public void Blocks_are_suggested_where_they_pay_and_the_replicates_allow_them(string toml, bool pays)
    {
        var scenario = Scenario.Parse(toml);

        var advice = SharingAdvice.For(scenario);

        Assert.Equal(pays && LaneWidths.Widest > 1, advice is not null);
        Assert.Null(SharedThreadsKey.TooFewBlocks(scenario.Replicates, advice?.SharedThreads ?? 1));
    }

    private static Scenario Study(int sharedThreads, int replicates, string more = "", int seed = 1) =>
        Scenario.Parse($"seed = {seed}\nshared_threads = {sharedThreads}\nreplicates = {replicates}\n{Model}{more}");

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<double> Column(List<Dictionary<string, string>> rows, string name) =>
        rows.Select(row => Number(row[name]));

    /// <summary>Of Student's interval for the means of ten blocks of four.</summary>
    private static double UpperEnd(IEnumerable<double> values)
    {
        var means = values.Chunk(4).Select(block => block.Average()).ToList();
        return means.Mean() + (2.262157 * means.StandardDeviation() / Math.Sqrt(10));
    }
}
