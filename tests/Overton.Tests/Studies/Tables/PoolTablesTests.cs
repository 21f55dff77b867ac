using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Overton.Tests;

/// <summary>
/// Works out the pooled tables of a real study again from its runs.csv, without the product's statistics.
/// </summary>
public sealed class PoolTablesTests(PoolTablesTests.Tables tables) : IClassFixture<PoolTablesTests.Tables>
{
    private const double SixPlaces = 1e-6;

    private const string Toml = """
        replicates = 12
        duration = 20_000
        [model]
        agents = 20
        other_memory = 10
        self_memory = 5
        self_weight = 0.2
        pull = 0.3
        attention_bias = 0.75
        recent_period = 2000
        [sweep]
        window_width = [1, 3, 6]
        [[intervention]]
        arm = "early"
        kind = "moderate_elites"
        at = 0
        lasts = 10_000
        [[intervention]]
        arm = "late"
        kind = "moderate_elites"
        after_onset = 500
        [[intervention]]
        arm = "narrow"
        kind = "set_window"
        strength = 2.5
        at = 2000
        """;

    [Theory]
    [InlineData("prevented", "preventable")]
    [InlineData("reversed", "reversible")]
    [InlineData("backfired", "calm")]
    [InlineData("relapsed", "calm_when_lifted")]
    public void The_study_has_each_effect_in_only_some_of_its_runs(string part, string whole) =>
        Assert.Contains(tables.Summary.Skip(1), row => Number(row[part]) > 0 && Number(row[part]) < Number(row[whole]));

    [Fact]
    public void Cells_follow_from_the_runs()
    {
        Assert.Equal(tables.Runs.Select(PlaceOf).Distinct(), tables.Cells.Select(PlaceOf));
        foreach (var row in tables.Cells)
        {
            var runs = tables.Runs.FindAll(run => PlaceOf(run) == PlaceOf(row));
            AssertOutcomes(row, runs);
            AssertRelapses(row, runs);
            AssertWilson(row, "runaway", runs.Count);
            AssertWilson(row, "relapse", Number(row["calm_when_lifted"]));
        }
    }

    [Fact]
    public void Effects_follow_from_the_runs()
    {
        var armRuns = tables.Runs.FindAll(run => run["arm"] != "baseline");
        Assert.Equal(armRuns.Select(PlaceOf).Distinct(), tables.Effects.Select(PlaceOf));
        foreach (var row in tables.Effects)
        {
            AssertEffects(row, armRuns.FindAll(run => PlaceOf(run) == PlaceOf(row)));
            AssertWilson(row, "prevention", Number(row["preventable"]));
            AssertWilson(row, "reversal", Number(row["reversible"]));
            AssertWilson(row, "backfire", Number(row["calm"]));
        }
    }

    [Fact]
    public void The_summary_follows_from_the_runs()
    {
        Assert.Equal(["baseline", "early", "late", "narrow"], tables.Summary.Select(row => row["arm"]));
        Assert.All(["pairs", "difference", "reversal", "efficacy"], column => Assert.Empty(tables.Summary[0][column]));
        foreach (var row in tables.Summary)
        {
            var runs = tables.Runs.FindAll(run => run["arm"] == row["arm"]);
            AssertOutcomes(row, runs);
            AssertRelapses(row, runs);
            if (row["arm"] != "baseline")
            {
                AssertEffects(row, runs);
                var baselineRunaways = runs.Select(BaselineOf).Count(RanAway);
                AssertRatio(row, "efficacy", baselineRunaways - runs.Count(RanAway), baselineRunaways);
            }
        }
    }

    private static string PlaceOf(Row row) => $"{row["cell"]} {row["arm"]} {row["window_width"]}";

    private static double Number(string field) => double.Parse(field);

    private static bool RanAway(Row run) => run["outcome"] == "runaway";

    private static void AssertOutcomes(Row row, List<Row> runs)
    {
        Assert.Equal(runs.Count, Number(row["runs"]));
        var state = "none";
        foreach (var outcome in new[] { "consensus", "constrained", "runaway" })
        {
            var count = runs.Count(run => run["outcome"] == outcome);
            AssertRatio(row, outcome, count, runs.Count);
            if (count >= runs.Count / 2.0)
            {
                state = outcome;
            }
        }

        Assert.Equal(state, row["state"]);
    }

    private static void AssertRelapses(Row row, List<Row> runs)
    {
        var calm = runs.FindAll(run => run["runaway_when_lifted"] == "0");
        var relapsed = calm.FindAll(RanAway);
        AssertShare(row, "relapse", "relapsed", relapsed.Count, "calm_when_lifted", calm.Count);
        AssertRatio(row, "time_to_relapse", relapsed.Sum(run => Number(run["time_to_relapse"])), relapsed.Count);
    }

    private static void AssertShare(Row row, string column, string partColumn, int part, string wholeColumn, int whole)
    {
        Assert.Equal(part, Number(row[partColumn]));
        Assert.Equal(whole, Number(row[wholeColumn]));
        AssertRatio(row, column, part, whole);
    }

    private static void AssertRatio(Row row, string column, double part, double whole)
    {
        if (whole == 0)
        {
            Assert.Empty(row[column]);
            return;
        }

        Assert.Equal(part / whole, Number(row[column]), SixPlaces);
        if (row.TryGetValue($"{column}_low", out var low))
        {
            Assert.InRange(Number(row[column]), Number(low), Number(row[$"{column}_high"]));
        }
    }

    private static void AssertWilson(Row row, string column, double trials)
    {
        if (trials == 0)
        {
            Assert.Empty(row[$"{column}_low"]);
            Assert.Empty(row[$"{column}_high"]);
            return;
        }

        const double Z = 1.959964;
        var share = Number(row[column]);
        var centre = share + (Z * Z / (2 * trials));
        var halfWidth = Z * Math.Sqrt((share * (1 - share) / trials) + (Z * Z / (4 * trials * trials)));
        var scale = 1 + (Z * Z / trials);
        Assert.Equal((centre - halfWidth) / scale, Number(row[$"{column}_low"]), 2 * SixPlaces);
        Assert.Equal((centre + halfWidth) / scale, Number(row[$"{column}_high"]), 2 * SixPlaces);
    }

    private void AssertEffects(Row row, List<Row> runs)
    {
        var calm = runs.FindAll(run => !RanAway(BaselineOf(run)));
        var reversible = runs.Except(calm).Where(CameAfterOnset).ToList();
        var preventable = runs.Except(calm).Except(reversible).ToList();
        var prevented = preventable.Count(run => !RanAway(run));
        var reversed = reversible.Count(run => !RanAway(run));

        Assert.Equal(runs.Count, Number(row["pairs"]));
        AssertRatio(row, "difference", runs.Count(RanAway) - runs.Select(BaselineOf).Count(RanAway), runs.Count);
        AssertShare(row, "prevention", "prevented", prevented, "preventable", preventable.Count);
        AssertShare(row, "reversal", "reversed", reversed, "reversible", reversible.Count);
        AssertShare(row, "backfire", "backfired", calm.Count(RanAway), "calm", calm.Count);
    }

    private bool CameAfterOnset(Row run)
    {
        var onset = BaselineOf(run)["onset"];
        var start = run["intervened_at"];
        return onset != "" && (start == "" || Number(onset) <= Number(start));
    }

    private Row BaselineOf(Row run) =>
        tables.Runs.Single(other =>
            other["arm"] == "baseline" && other["cell"] == run["cell"] && other["replicate"] == run["replicate"]
        );

    /// <summary>The study is run once for all the tests.</summary>
    public sealed class Tables
    {
        public Tables()
        {
            using var scratch = new Scratch();
            scratch.Study("s", Toml);
            Runs = scratch.Csv("s/runs.csv");
            Cells = scratch.Csv("s/cells.csv");
            Effects = scratch.Csv("s/effects.csv");
            Summary = scratch.Csv("s/summary.csv");
        }

        public List<Row> Runs { get; }

        public List<Row> Cells { get; }

        public List<Row> Effects { get; }

        public List<Row> Summary { get; }
    }
}
