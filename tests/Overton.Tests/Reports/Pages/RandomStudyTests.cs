using System.Globalization;
using System.Text.RegularExpressions;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Overton.Tests;

/// <summary>Works out each claim of a report again from runs.csv, for small studies drawn at random.</summary>
public sealed class RandomStudyTests : IDisposable
{
    private const int StudyCount = 30;
    private const int Duration = 8000;

    private readonly Scratch _scratch = new();

    /// <summary>The sentences that some study printed, so that no check passes for want of a case.</summary>
    private readonly HashSet<string> _checked = [];
    private readonly HashSet<string> _patterns = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Sentences_agree_with_the_table_of_runs()
    {
        for (var seed = 1; seed <= StudyCount; seed++)
        {
            var random = new Random(seed);
            var scenario = RandomScenario(random, seed);
            var shard = random.Next(4) == 0 ? new Shard(1, 2) : Shard.Whole;
            using var claim = Study.Claim(_scratch[$"{seed}"], scenario, shard, default);
            Study.Compute(claim, 1, null, default);
            using var store = Study.Publish(claim.Folder, null, default);
            var findings = new Findings(store);
            var texts = findings.Sentences().Select(item => $"{item.Lead} {item.Text} {item.Aside}").ToList();
            var rows = _scratch.Csv($"{seed}/runs.csv").FindAll(row => row["outcome"] != "");

            var methods = MethodsParagraph.Of(store.Folder.Manifest, findings);
            Assert.All([.. texts, methods], text =>
                Assert.DoesNotMatch(@"NaN|∞|Infinity| - [a-z]+\.|-0\b(?!\.)", text)
            );
            CheckBaseline(texts[0], DistinctRuns(rows, "baseline"));
            foreach (var arm in scenario.Arms.Skip(1))
            {
                var text = Assert.Single(texts, text => text.StartsWith($"“{arm.Name}”", StringComparison.Ordinal));
                var runs = DistinctRuns(rows, arm.Name);
                CheckCourse(text, runs, isPolicy: arm.Policy is not null);
                CheckEffects(text, PairsOf(runs, rows));
                CheckAttitudes(text, runs);
            }
        }

        Assert.Empty(_patterns.Except(_checked));
    }

    private static Scenario RandomScenario(Random random, int seed)
    {
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Timing() =>
            Pick("at = 0", "at = 3000", "after_onset = 500", "after_onset = 6000")
            + Pick("", ", lasts = 1000", ", lasts = 4000");

        var secondArm = Pick("a", "b");
        var first = $"{{ arm = 'a', kind = 'moderate_elites', {Timing()} }}";
        var second = $"{{ arm = '{secondArm}', kind = '{Pick("set_window", "cost_hike")}', {Timing()} }}";
        var strength = secondArm == "a" ? "a.moderate_elites.strength" : "a.strength";

        // A window between the two swept widths helps in one cell and harms in the other.
        var third = Pick("", ", { arm = 'c', kind = 'set_window', strength = 4, at = 0 }");
        var toml = $$"""
            seed = {{seed}}
            replicates = {{Pick("1", "3", "6")}}
            duration = {{Duration}}
            intervention = [{{first}}, {{second}}{{third}}]
            [model]
            agents = 12
            topics = 1
            other_memory = 6
            self_memory = 3
            self_weight = {{Pick("0.1", "0.3", "0.6")}}
            pull = 0.3
            recent_period = 1000
            [sweep]
            {{Pick("", "window_width = [1, 40]")}}
            {{Pick("", $"'{strength}' = [0.05, 2]")}}
            """;
        var scenario = Scenario.Parse(toml);
        var policy = new Policy(ModelTime.Posts(1000), now =>
            now.Outcome == Outcome.Runaway ? now.Platform with { EliteStrength = 2 } : now.Platform
        );
        return random.Next(3) == 0 ? scenario.WithPolicy("policy", policy, "1") : scenario;
    }

    /// <summary>Only arm "a" has a swept key of its own; other arms repeat their runs at each of its values.</summary>
    private static List<Row> DistinctRuns(List<Row> rows, string arm)
    {
        string SettingsOf(Row row) => arm == "a" ? row["cell"] : row.GetValueOrDefault("window_width");
        return [.. rows.Where(row => row["arm"] == arm).DistinctBy(row => $"{SettingsOf(row)} {row["replicate"]}")];
    }

    private static List<Pair> PairsOf(List<Row> runs, List<Row> rows)
    {
        List<Pair> pairs = [];
        foreach (var run in runs)
        {
            var baseline = rows.Find(row =>
                row["arm"] == "baseline" && row["cell"] == run["cell"] && row["replicate"] == run["replicate"]
            );
            if (baseline is not null)
            {
                pairs.Add(new Pair(run, baseline));
            }
        }

        return pairs;
    }

    private static double? Value(Row row, string column) =>
        row.GetValueOrDefault(column, "") is { Length: > 0 } text
            ? double.Parse(text, CultureInfo.InvariantCulture)
            : null;

    private static bool IsRunaway(Row row) => row["outcome"] == "runaway";

    private void CheckBaseline(string text, List<Row> runs)
    {
        Assert.Equal(runs.Count == 0, text.StartsWith("No baseline run", StringComparison.Ordinal));
        double Percent(string outcome) => 100.0 * runs.Count(run => run["outcome"] == outcome) / runs.Count;
        Check(text, @"intervention, (\S+)% \(.*?\) of (\d+) runs?", runs.Count > 0, Percent("runaway"), runs.Count);
        Check(text, @"(\S+)% \([^)]*\) ended constrained", runs.Count > 0, Percent("constrained"));
        Check(text, @"(\S+)% \([^)]*\) in consensus", runs.Count > 0, Percent("consensus"));
        CheckAttitudes(text, runs);
    }

    private void CheckCourse(string text, List<Row> runs, bool isPolicy)
    {
        var started = runs.Count(run => Value(run, "intervened_at") is not null);
        Check(text, "never started\\. ", runs.Count > 0 && started == 0);
        Check(text, @"It changed the platform in (\d+) of (\d+) runs", runs.Count > 0 && isPolicy, started, runs.Count);
        Check(text, @"It started in (\d+) of (\d+) runs", runs.Count > 0 && !isPolicy, started, runs.Count);

        var lifted = runs.FindAll(run => Value(run, "lifted_at") is not null);
        var wholly = Regex.Match(text, @"was (?:wholly )?lifted in (\d+)").Groups[1].Value;
        var partly = Regex.Match(text, @"In (\d+) runs?, one part was lifted").Groups[1].Value;
        var partlyLifted = int.Parse($"0{partly}", CultureInfo.InvariantCulture);
        Assert.Equal(lifted.Count, int.Parse($"0{wholly}", CultureInfo.InvariantCulture) + partlyLifted);

        // More time in force than lay between the start and the lifting shows that something stayed.
        var stayed = lifted.Count(run =>
            Value(run, "in_force") * Duration > Value(run, "lifted_at") - Value(run, "intervened_at") + 1
        );
        Assert.InRange(partlyLifted, stayed, lifted.Count);
        Assert.False(partlyLifted > 0 && text.Contains("After it was lifted", StringComparison.Ordinal), text);

        var calm = lifted.FindAll(run => Value(run, "runaway_when_lifted") == 0);
        var isSaid = calm.Count > 0 && !text.Contains("whose baseline", StringComparison.Ordinal);
        Check(text, @"(\d+) of (\d+) calm runs relapsed", isSaid, calm.Count(IsRunaway), calm.Count);
    }

    private void CheckEffects(string text, List<Pair> pairs)
    {
        var started = pairs.FindAll(pair => Value(pair.Run, "intervened_at") is not null);
        if (started.Count == 0)
        {
            return;
        }

        var before = 100.0 * pairs.Count(pair => IsRunaway(pair.Baseline)) / pairs.Count;
        var after = 100.0 * pairs.Count(pair => IsRunaway(pair.Run)) / pairs.Count;
        const string Effect =
            @"Over (\d+) pairs? of runs, the runaway share went from (\S+)% to (\S+)%, a change of (\S+)";
        Check(text, Effect, true, pairs.Count, before, after, after - before);
        var verdict = text[..text.IndexOf(". ", StringComparison.Ordinal)];
        Assert.False(Regex.IsMatch(verdict, "prevents|reverses|helps") && after >= before, text);
        Assert.False(verdict.Contains("backfires", StringComparison.Ordinal) && after <= before, text);
        Assert.False(verdict.Contains("none seen", StringComparison.Ordinal) && after != before, text);

        var byCell = pairs.GroupBy(pair => pair.Run["cell"]).Select(cell => cell.Sum(pair => pair.Change)).ToList();
        Check(text, "share fell at .* It rose at", byCell.Min() < 0 && byCell.Max() > 0);
    }

    private void CheckAttitudes(string text, List<Row> runs)
    {
        if (runs.Count == 0 || Regex.IsMatch(text, @"^“\w+” (never started|has no)"))
        {
            return;
        }

        var escaped = runs.Average(run => Value(run, "escaped_1").Value);
        Check(text, @"On average (\S+)% (?:\([^)]*\) )?of attitudes", escaped > 0, 100 * escaped);

        var distances = runs.Select(run => Value(run, "silent_distance_1")).OfType<double>().ToList();
        var distance = distances.DefaultIfEmpty().Average();
        var silent = @"outside the window in (\d+) runs?, where they ended on average (\S+)";
        Check(text, silent, distances.Count > 0, distances.Count, distance);

        var latent = runs.Average(run => Value(run, "latent_outside_1").Value);
        Check(text, @"silent or not\) was ([\d.e-]*\d)", latent > 0, latent);
    }

    /// <summary>The text has the pattern exactly if it should, and then with these numbers, as rounded.</summary>
    private void Check(string text, string pattern, bool expected, params double[] numbers)
    {
        _patterns.Add(pattern);
        var match = Regex.Match(text, pattern);
        Assert.True(match.Success == expected, $"{pattern} should {(expected ? "" : "not ")}be in: {text}");
        if (!expected)
        {
            return;
        }

        _checked.Add(pattern);
        foreach (var (index, number) in numbers.Index())
        {
            var printed = match.Groups[index + 1].Value;
            var decimals = printed.Split('.').ElementAtOrDefault(1)?.Length ?? 0;
            var rounding = 0.501 * Math.Pow(10, -decimals);
            var isClose = Math.Abs(double.Parse(printed, CultureInfo.InvariantCulture) - number) <= rounding;
            Assert.True(isClose || printed == Say.Number(number, 3), $"{printed} should be {number} in: {text}");
        }
    }

    private sealed record Pair(Row Run, Row Baseline)
    {
        /// <summary>Among free people and against the untouched window.</summary>
        public int Change => RanAway(Run) - RanAway(Baseline);

        private static int RanAway(Row row) =>
            row.GetValueOrDefault("untouched_outcome", row["outcome"]) == "runaway" ? 1 : 0;
    }
}
