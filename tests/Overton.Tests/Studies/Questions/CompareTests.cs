using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Overton.Reports.Pages;

namespace Overton.Tests;

public sealed class CompareTests : IDisposable
{
    /// <summary>Four cells, of which "narrow" and "elites" can tell only two apart.</summary>
    private const string Study = """
        replicates = 6
        model = { agents = 20, duration = "4 years", attention_bias = 0.7 }
        intervention = [
          { arm = "narrow", kind = "set_window", at = "1 year" },
          { arm = "elites", kind = "moderate_elites", at = "1 year", lasts = "2 years" },
          { arm = "cost", kind = "cost_hike", at = "1 year" },
        ]
        sweep = { window_width = [0.5, 9], "cost.strength" = [2, 4] }
        """;

    private static readonly Quantity Spread = Quantity.All(1).Single(each => each.Name == "spread");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_row_of_the_table_follows_from_runs_csv_and_the_folder_is_left_alone()
    {
        _scratch.Study("a", Study);
        var before = _scratch.Snapshot("a");
        _scratch.Write("compared.csv", _scratch.Run("compare", "a", "narrow", "elites", "--csv").Succeeds().Output);
        var text = _scratch.Run("compare", "a", "narrow", "elites").Succeeds().Output;
        Assert.Equal(before, _scratch.Snapshot("a"));
        Assert.All(text.Split('\n'), line => Assert.InRange(line.TrimEnd().Length, 0, 80));

        var runs = _scratch.Csv("a/runs.csv");
        var rows = _scratch.Csv("compared.csv");
        Assert.Equal(["1", "3", ""], rows.Select(row => row["cell"]).Distinct());
        Assert.Equal(
            3 * (4 + (2 * MeasureTable.OfTopic.Count) + MeasureTable.OfRun.Count(row => row.IsCost)),
            rows.Count
        );
        foreach (var row in rows)
        {
            string[] cells = row["cell"] == "" ? ["1", "3"] : [row["cell"]];
            var inCells = runs.FindAll(run => cells.Contains(run["cell"]));
            var narrow = inCells.Where(run => run["arm"] == "narrow");
            var elites = inCells.Where(run => run["arm"] == "elites");
            var differences = narrow.Zip(elites, (run, other) => ValueOf(run, row) - ValueOf(other, row)).ToList();
            AssertRow(row, differences);
        }
    }

    [Fact]
    public void After_two_dashes_an_arm_may_look_like_an_option()
    {
        _scratch.Study("a", "duration = 100\nintervention = [{ arm = '-z', kind = 'cost_hike', at = 0 }]");

        Assert.Contains("-z", _scratch.Run("compare", "--", "a", "-z", "baseline").Succeeds().Output);
    }

    [Fact]
    public void Against_the_baseline_the_runaway_row_is_the_summary_s_and_swapping_the_arms_mirrors_it()
    {
        _scratch.Study("a", Study);
        var summary = _scratch.Csv("a/summary.csv").Single(row => row["arm"] == "cost");
        var forward = RunawayOf(Compare("a", "cost", "baseline"));
        var backward = RunawayOf(Compare("a", "BASELINE", "cost"));
        Assert.Equal(double.Parse(summary["difference"]), forward.Value, 1e-6);
        Assert.Equal(double.Parse(summary["difference_low"]), forward.Low, 1e-6);
        Assert.Equal(double.Parse(summary["difference_high"]), forward.High, 1e-6);
        Assert.Equal(-forward.Low, backward.High, 1e-6);
    }

    [Fact]
    public void The_words_give_the_direction_the_pairs_and_the_cells_that_disagree()
    {
        _scratch.Study("a", Study);
        var words = WordsOf(Compare("a", "narrow", "elites"));
        Assert.Contains("“narrow” minus “elites”", words);
        Assert.Contains("12 pairs, from 6 replicates and 2 cells. The study has 4 cells", words);
        Assert.Contains("In “narrow”, an intervention started in 12 of 12 pairs, and none was lifted.", words);
        Assert.Contains("In “elites”, an intervention started in 12 of 12 pairs, and one was lifted in 12.", words);
        Assert.Contains("not corrected for their number", words);
        Assert.Matches(@"is higher in cell 3 \(window_width 9: \+.*lower in cell 1 \(window_width 0.5: -", words);
        Assert.DoesNotContain("not finished", words);
    }

    [Fact]
    public void One_replicate_tells_nothing_however_many_cells_it_has()
    {
        _scratch.Study("a", Study.Replace("replicates = 6", "replicates = 1"));
        var comparison = Compare("a", "cost", "narrow");
        Assert.Contains("One replicate cannot tell", WordsOf(comparison));
        Assert.Contains(comparison.Pooled, row => row.Difference.Reading == DifferenceReading.CannotTell);
        Assert.DoesNotContain(comparison.Pooled, row =>
            row.Difference.Reading is DifferenceReading.Higher or DifferenceReading.Lower or DifferenceReading.Constant
        );
    }

    [Fact]
    public void A_study_without_runs_has_nothing_to_compare()
    {
        Studies.Study.Claim(_scratch["a"], Scenario.Parse(Study), Shard.Whole, default).Dispose();
        var comparison = Compare("a", "cost", "narrow");
        Assert.Contains("nothing to compare", WordsOf(comparison));
        Assert.Empty(new ComparisonText(comparison).Tables());
    }

    [Fact]
    public void A_half_done_folder_of_format_1_says_what_it_lacks()
    {
        var folder = Path.Combine(Scratch.Repository, "tests/Overton.Tests/Fixtures/format-1-half-done");
        var arm = ResultsFolder.Open(folder).Manifest.Scenario.Arms[1].Name;
        var comparison = Compare(folder, arm, "baseline");
        Assert.InRange(comparison.StoredPairs, 1, comparison.Pairs.Planned - 1);
        Assert.Contains("not finished", WordsOf(comparison));
        Assert.Contains("stored by an earlier release", WordsOf(comparison));
        Assert.Equal(DifferenceReading.NoPairs, comparison.Pooled[^1].Difference.Reading);
    }

    [Theory]
    [InlineData("elite", "cost", "elite: unknown arm; did you mean elites? allowed: baseline, narrow, elites, cost")]
    [InlineData("cost", "Cost", "cost: named twice")]
    public void Arms_that_cannot_be_compared_are_refused(string arm, string other, string message)
    {
        Studies.Study.Claim(_scratch["a"], Scenario.Parse(Study), Shard.Whole, default).Dispose();
        Assert.Contains(message, Assert.Throws<InputException>(() => Compare("a", arm, other)).Message);
    }

    [Theory]
    [InlineData(3, 1, 0.0)]
    [InlineData(3, 8, 1.0)]
    [InlineData(10, 8, 0.0)]
    [InlineData(10, 8, 0.5)]
    [InlineData(10, 8, 1.0)]
    public void Intervals_cover_whether_cells_are_independent_or_identical(int replicates, int cells, double shared) =>
        Assert.InRange(Coverage(replicates, random => NormalCells(random, cells, shared)), 0.93, 0.97);

    [Fact]
    public void Intervals_cover_when_pairs_are_missing()
    {
        double[] WithGaps(Random random) =>
            [.. NormalCells(random, cells: 8, shared: 0.5).Where(_ => random.Next(3) > 0)];

        Assert.InRange(Coverage(replicates: 10, WithGaps), 0.90, 0.97);
    }

    /// <summary>Student's interval alone covers these in 40% to 90% of studies.</summary>
    [Theory]
    [InlineData(0.05, 10)]
    [InlineData(0.1, 10)]
    [InlineData(0.03, 40)]
    public void Rare_large_differences_in_a_share_are_covered(double chance, int replicates)
    {
        const int Studies = 1000;
        var random = new Random(1);
        RunResult Run(double inForce) => new([], new RunHistory { InForce = inForce });
        var covered = 0;
        for (var study = 0; study < Studies; study++)
        {
            var sums = new DifferenceSums(Quantity.Named("in_force"), Units.Independent(replicates));
            for (var replicate = 0; replicate < replicates; replicate++)
            {
                sums.Add(cell: 0, replicate, Run(random.NextDouble() < chance ? 0.8 : 0), Run(0));
            }

            covered += sums.Result().Interval.Value.Contains(0.8 * chance) ? 1 : 0;
        }

        Assert.InRange(covered, 0.95 * Studies, Studies);
    }

    private static double[] NormalCells(Random random, int cells, double shared)
    {
        var common = Math.Sqrt(shared) * Normal.Sample(random, 0, 1);
        return
        [
            .. Enumerable.Range(0, cells).Select(_ => common + (Math.Sqrt(1 - shared) * Normal.Sample(random, 0, 1))),
        ];
    }

    /// <summary>The function draws one replicate's differences, whose true mean is 0.</summary>
    private static double Coverage(int replicates, Func<Random, double[]> draw)
    {
        const int Studies = 2000;
        var random = new Random(1);
        var zero = RunWithSpread(0);
        var covered = 0;
        for (var study = 0; study < Studies; study++)
        {
            var sums = new DifferenceSums(Spread, Units.Independent(replicates));
            for (var replicate = 0; replicate < replicates; replicate++)
            {
                foreach (var difference in draw(random))
                {
                    sums.Add(0, replicate, RunWithSpread(difference), zero);
                }
            }

            covered += sums.Result().Interval?.Contains(0) == true ? 1 : 0;
        }

        return (double)covered / Studies;
    }

    private static RunResult RunWithSpread(double spread) =>
        new([new TopicSummary(Outcome.Consensus, spread, 0, 0, 0)], Array.Empty<double?>());

    private static double? ValueOf(Dictionary<string, string> run, Dictionary<string, string> row)
    {
        var column = row["topic"] == "" ? row["measure"] : $"{row["measure"]}_{row["topic"]}";
        if (!run.TryGetValue(column, out var text))
        {
            var counts = column == "polarized" ? run["outcome"] != "consensus" : run["outcome"] == column;
            return counts ? 1 : 0;
        }

        double? whenEmpty = row["measure"] == "silent_distance" ? 0 : null;
        return text == "" ? whenEmpty : double.Parse(text);
    }

    /// <summary>The differences run over cells, then replicates.</summary>
    private static void AssertRow(Dictionary<string, string> row, List<double?> differences)
    {
        const int Replicates = 6;
        const double StudentFactor = 2.5705818356;
        Assert.Equal(differences.Count(each => each is not null), int.Parse(row["pairs"]));
        if (differences.Average() is not { } mean)
        {
            Assert.Equal("", row["difference"]);
            return;
        }

        Assert.Equal(mean, double.Parse(row["difference"]), 1e-6);
        var isOutcome = row["measure"] is "consensus" or "constrained" or "runaway" or "polarized";
        if (isOutcome || differences.Contains(null))
        {
            return;
        }

        var byReplicate = differences.Index().GroupBy(pair => pair.Index % Replicates, pair => pair.Item.Value);
        var deviation = byReplicate.Select(replicate => replicate.Average()).StandardDeviation();
        if (deviation < 1e-12)
        {
            Assert.Contains(row["reading"], (string[])["all equal", "constant", "cannot tell"]);
            return;
        }

        // Where large differences are rare, the interval is wider than Student's.
        var halfWidth = StudentFactor * deviation / Math.Sqrt(Replicates);
        var low = double.Parse(row["difference_low"]);
        var high = double.Parse(row["difference_high"]);
        var tolerance = 1e-6 * (1 + halfWidth);
        Assert.True(low <= mean - halfWidth + tolerance || low == -1);
        Assert.True(high >= mean + halfWidth - tolerance || high == 1);
        Assert.Equal(low > 0, row["reading"] == "higher");
        Assert.Equal(high < 0, row["reading"] == "lower");
    }

    private static Measure RunawayOf(ArmComparison comparison) =>
        comparison.Pooled.Single(row => row.Difference.Quantity.Name == "runaway").Difference.Interval.Value;

    private static string WordsOf(ArmComparison comparison)
    {
        var text = new ComparisonText(comparison);
        return string.Join(' ', text.Opening().Concat(text.Notes()));
    }

    private ArmComparison Compare(string folder, string arm, string other)
    {
        using var store = new RunStore(ResultsFolder.Open(_scratch[folder]), default);
        return new ArmComparison(new ArmPairs(store, arm, other), default);
    }
}
