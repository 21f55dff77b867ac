using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using Overton.Reports.Pages;
using Overton.Reports.Text;

namespace Overton.Tests;

public sealed class SensitivityTests(ITestOutputHelper output)
{
    /// <summary>Outcomes of two uniform keys and a replicate's one uniform draw, which all cells share.</summary>
    private static readonly Dictionary<string, Known> Outcomes = new()
    {
        ["replicate alone"] = new((_, draw) => draw < 0.5 ? 1 : 0, First: 0, Total: 0, Chance: 1),
        ["replicate mostly"] = new((x, draw) => Unit(x[0]) + (2 * Gauss(draw)), 0.2, 0.2, 0.8),
        ["replicate a little"] = new((x, draw) => (2 * Unit(x[0])) + Gauss(draw), 0.8, 0.8, 0.2),
        ["replicate scales a key"] = new((x, draw) => (Unit(x[0]) * Gauss(draw)) + Unit(x[1]), 0, 0.5, 0.5),
        ["replicate scales the only key"] = new((x, draw) => Unit(x[0]) * Gauss(draw), 0, 1, 1),
        ["replicate sets a limit"] = new((x, draw) => x[0] > draw ? 1 : 0, 1 / 3.0, 2 / 3.0, 2 / 3.0),
        ["a fifth always run away"] = new((x, draw) => draw < 0.2 || x[0] > 0.5 ? 1 : 0, 2 / 3.0, 5 / 6.0, 1 / 3.0),
    };

    [Theory]
    [InlineData(2, 16)]
    [InlineData(4, 16)]
    [InlineData(8, 32)]
    public void Intervals_cover_when_few_replicates_decide_much(int replicates, int points)
    {
        var trials = Trials.Or(12);
        foreach (var (name, known) in Outcomes)
        {
            var answers = Enumerable
                .Range(0, trials)
                .Select(seed => Sobol.Estimate(Run(known.Outcome, points, replicates, seed), 2))
                .OfType<SobolIndices>()
                .ToList();
            int[] covered =
            [
                answers.Count(indices => indices.FirstOrder[0].Contains(known.First)),
                answers.Count(indices => indices.Total[0].Contains(known.Total)),
                answers.Count(indices => indices.Chance.Contains(known.Chance)),
            ];
            output.WriteLine($"{replicates} x {points}, {name}: {string.Join(", ", covered)} of {answers.Count} given");

            // An answer without intervals is counted apart; it says that the runs cannot tell.
            Assert.InRange(answers.Count, 0.25 * trials, trials);
            Assert.All(covered, count => Assert.InRange(count, 0.8 * answers.Count, trials));
        }
    }

    [Fact]
    public void The_advised_size_gives_useful_intervals()
    {
        foreach (var (name, known) in Outcomes)
        {
            var runs = Run(known.Outcome, SensitivitySentences.UsefulPoints, SensitivitySentences.UsefulReplicates, 1);
            var indices = Sobol.Estimate(runs, 2);
            var widest = indices.FirstOrder.Concat(indices.Total).Append(indices.Chance).Max(x => x.High - x.Low);
            Assert.True(widest <= SensitivitySentences.WidestUseful, $"{name}: {widest}");
        }
    }

    [Fact]
    public void A_leader_is_named_if_it_is_clear_and_seldom_among_equals()
    {
        Assert.Equal(1, LeaderOf((x, draw) => x[0] + (3 * x[1]) + draw, seed: 1));

        var trials = Trials.Or(200);
        Func<double[], double, double>[] ties = [(x, draw) => x[0] + x[1] + draw, (x, draw) => x[draw < 0.5 ? 0 : 1]];
        foreach (var tie in ties)
        {
            var named = Enumerable.Range(0, trials).Count(seed => LeaderOf(tie, seed) is not null);
            output.WriteLine($"tie: {named} leaders of {trials}");
            Assert.InRange(named, 0, 0.08 * trials);
        }

        static int? LeaderOf(Func<double[], double, double> outcome, int seed)
        {
            // Each key takes its turn as the one with the greater estimate.
            var runs = Run(outcome, points: 32, SobolLeader.LeastReplicates, seed);
            Measure ahead = new(1, 0, 1);
            return SobolLeader.Of(runs, [ahead, default]) ?? SobolLeader.Of(runs, [default, ahead]);
        }
    }

    [Fact]
    public void Every_sentence_agrees_with_the_indices()
    {
        var random = new RandomStream(3, 1, Purpose.Samples);
        string[][] keyPairs =
        [
            ["pull", "self_weight"],
            ["pull", "x.strength"],
            ["x.reach", "x.strength"],
        ];
        HashSet<string> said = [];
        for (var seed = 0; seed < 120; seed++)
        {
            var keys = keyPairs[random.Below(keyPairs.Length)];
            var arm = random.Below(2);
            var study = Study(keys, arm, points: 8 + random.Below(16), replicates: 2 + random.Below(7));
            var weights = Array.ConvertAll(keys, key => arm == 0 && key[0] == 'x' ? 0 : Math.Pow(random.Uniform(), 2));
            var noise = Math.Pow(random.Uniform(), 3);
            var limit = random.Uniform();
            var runs = Run(Outcome, study.Sample.Points, study.Replicates, seed);
            var answer = SensitivityAnswer.Of(study, runs, new ArmStarts(random.Below(3), 2));
            var report = new SensitivityReport(study, answer);
            var sentences = new SensitivitySentences(study, answer);
            var text = string.Join(' ', [.. sentences.Answer(), .. sentences.Cautions(), .. sentences.Details()]);
            var indices = answer.Indices;
            var applied = weights.Count(weight => weight > 0);

            Claims("is the same in every run", runs.SelectMany(row => row).Distinct().Count() == 1);
            Claims("None of the settings applies", indices is not null && applied == 0);
            Claims("belongs to another arm", applied < 2);
            Claims("more than any other setting", indices?.Leader is not null && applied == 2);
            Claims("cannot tell which setting", indices is { Leader: null } && applied == 2);
            Claims("started in", arm == 1);
            Claims("says nothing of what it does", arm == 1 && answer.Starts.Started == 0);
            if (indices is not null)
            {
                AssertSharesAreAsSaid(
                    report,
                    indices,
                    [.. study.SweptKeys.Select(key => QuestionWords.NameOf(key, study))]
                );
            }

            double Outcome(double[] x, double draw)
            {
                var value = (weights[0] * x[0]) + (weights[1] * x[1]) + (noise * draw);
                return seed % 2 == 0 ? value : Convert.ToDouble(value > limit);
            }

            void Claims(string words, bool holds)
            {
                Assert.True(text.Contains(words) == holds, $"{words}: {text}");
                if (holds)
                {
                    said.Add(words);
                }
            }
        }

        Assert.Equal(7, said.Count);
    }

    [Fact]
    public void An_outcome_that_varies_only_in_a_mixed_row_is_not_called_constant()
    {
        var study = Study(["pull", "self_weight"], arm: 0, points: 8, replicates: 2);
        var runs = Run((_, _) => 0, points: 8, replicates: 2, seed: 1);
        runs[2][0] = 1;
        var report = new SensitivityReport(study, SensitivityAnswer.Of(study, runs, new ArmStarts(0, 64)));
        Assert.Contains("too seldom", report.Answer()[0]);
    }

    private static void AssertSharesAreAsSaid(SensitivityReport report, SobolIndices indices, string[] keys)
    {
        var text = string.Join(' ', report.Answer());
        AssertAmount(Regex.Match(text, "makes up (.*)").Groups[1].Value, indices.Chance);
        if (
            Regex.Match(text, @"between runs, (.+) has a hand in (more than any other setting: )?(.*)") is
            { Success: true } named
        )
        {
            var total = indices.Total[Array.IndexOf(keys, named.Groups[1].Value)];
            Assert.Equal(indices.Total.Max(each => each.Value), total.Value);
            AssertAmount(named.Groups[3].Value, total);
        }

        if (indices.FirstOrder.Concat(indices.Total).Append(indices.Chance).Any(each => each.High - each.Low > 0.5))
        {
            Assert.Contains("try 32 replicates", text);
        }

        var shown = text + string.Join(' ', report.Table()?.Rows.SelectMany(row => row) ?? []);
        Assert.All(Regex.Matches(shown, @"(-?[\d.]+)%"), x => Assert.InRange(double.Parse(x.Groups[1].Value), 0, 100));
    }

    private static void AssertAmount(string words, Measure share)
    {
        var isKnown = share.High - share.Low <= 0.5 && share.Value <= 1.1;
        var low = Math.Floor(100 * share.Low);
        var high = Math.Ceiling(100 * share.High);
        var expected = isKnown
            ? $"{Say.Percent(Math.Clamp(share.Value, 0, 1))} ({low} to {high})"
            : $"anything from {low}% to {high}%";
        Assert.StartsWith(expected, words);
    }

    private static Scenario Study(string[] keys, int arm, int points, int replicates) =>
        SensitivityQuestion.Study(
            Scenario.Parse(
                $$"""
                replicates = {{replicates}}
                intervention = [{ arm = 'x', kind = 'moderate_elites', at = 0 }]
                sensitivity = { arm = '{{(arm == 0 ? "baseline" : "x")}}' }
                [sample]
                points = {{points}}
                '{{keys[0]}}' = { from = 0.1, to = 0.6 }
                '{{keys[1]}}' = { from = 0.1, to = 0.6 }
                """
            )
        );

    private static List<double[]> Run(Func<double[], double, double> outcome, int points, int replicates, int seed)
    {
        var random = new RandomStream(seed, 1, Purpose.Samples);
        var draws = Enumerable.Range(0, replicates).Select(_ => random.Uniform()).ToArray();
        return [.. Sobol.Design(points, 2, seed).Select(x => Array.ConvertAll(draws, draw => outcome(x, draw)))];
    }

    /// <summary>With mean 0 and variance 1.</summary>
    private static double Unit(double uniform) => (uniform - 0.5) * Math.Sqrt(12);

    private static double Gauss(double uniform) => Normal.InvCDF(0, 1, uniform);

    /// <summary>An outcome with the first key's indices, and chance's.</summary>
    private sealed record Known(Func<double[], double, double> Outcome, double First, double Total, double Chance);
}
