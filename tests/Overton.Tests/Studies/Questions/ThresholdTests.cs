using System.Text.RegularExpressions;
using Overton.Reports.Pages;
using Overton.Reports.Text;

namespace Overton.Tests;

public sealed class ThresholdTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(0.03, false)]
    [InlineData(0.03, true)]
    [InlineData(0.1, false)]
    [InlineData(0.1, true)]
    public void The_interval_covers_a_known_threshold(double softness, bool sharedDraws)
    {
        // The logistic response passes the target of 10% here.
        var truth = 0.4 + (softness * Math.Log(9));
        var scenario = Asking("strength", "", replicates: 20);
        var trials = Trials.Or(100);
        var covered = 0;
        var open = 0;
        for (var seed = 0; seed < trials; seed++)
        {
            var answer = Search(
                scenario,
                value => ReferenceModel.Logistic((0.4 - value) / softness),
                seed,
                sharedDraws
            );
            if (answer is not { Fails.Value: double fails, Works.Value: double works })
            {
                open++;
            }
            else if (fails <= truth && truth <= works)
            {
                covered++;
            }
        }

        output.WriteLine($"softness {softness}, shared {sharedDraws}: {covered} covered, {open} open, of {trials}");
        Assert.InRange(covered, 0.88 * trials, trials);
    }

    [Theory]
    [InlineData(0.1, 100)]
    [InlineData(0.5, 30)]
    [InlineData(0.5, 200)]
    public void A_flat_response_is_seldom_called_not_monotone(double share, int replicates)
    {
        var scenario = Asking("strength", $", target = {share}, confirm = {replicates}", replicates);
        var trials = Trials.Or(100);
        var answers = Enumerable.Range(0, trials).Select(seed => Search(scenario, _ => share, seed)).ToList();
        var alarms = answers.Count(answer => answer.Reversal is not null);
        var suspicions = answers.Count(answer => answer.SuspectedReversal is not null);
        output.WriteLine($"flat {share} x {replicates}: {alarms} alarms, {suspicions} suspicions, of {trials}");
        Assert.InRange(alarms, 0, 0.05 * trials);
    }

    [Fact]
    public void The_search_says_when_nothing_works_everything_does_or_more_is_worse()
    {
        Assert.StartsWith("Nothing in the range works", Text("strength", _ => 0.8));
        Assert.StartsWith("Even the end of the range", Text("reach", _ => 0));
        Assert.Matches(
            @"is about 0\.3(0\d*)?:.*more is not always better",
            Text("strength", x => x is > 0.3 and < 0.6 ? 0 : 1)
        );
        Assert.Matches(@"^The latest start .* is about 0\.(7|69\d*) years", Text("at", years => years < 0.7 ? 0 : 1));

        static string Text(string field, Func<double, double> response)
        {
            var scenario = Asking(field, "", replicates: 20);
            return AllSaid(scenario, Search(scenario, response, seed: 1));
        }
    }

    [Fact]
    public void Two_runaways_of_29_do_not_confirm_a_target_of_20_percent()
    {
        var candidate = new Candidate(
            "confirm",
            0,
            0.0,
            Quantity.Runaway,
            [1, 1, .. new double[27]],
            Units.Independent(29)
        );
        Assert.False(candidate.ClearlyWorks(0.2));
        Assert.Equal(36, candidate.ReplicatesToTell(0.2));
    }

    [Fact]
    public void Every_sentence_agrees_with_the_candidates()
    {
        var random = new RandomStream(7, 1, Purpose.Samples);
        double[] targets = [0.05, 0.125, 0.2, 0.5];
        HashSet<string> said = [];
        for (var seed = 0; seed < 600; seed++)
        {
            var target = targets[random.Below(targets.Length)];
            var extra = $", target = {target}, confirm = {1 + random.Below(60)}";
            var scenario = Asking(seed % 3 == 0 ? "at" : "strength", extra, replicates: 1 + random.Below(30));
            var levels = Enumerable.Range(0, 1 + random.Below(4)).Select(_ => Math.Pow(random.Uniform(), 2)).ToList();
            var answer = Search(scenario, value => levels[(int)(0.999 * value * levels.Count)], seed);
            var text = AllSaid(scenario, answer);
            var last = answer.Tried.Where(candidate => candidate.Round == answer.Tried[^1].Round).ToList();
            var found = answer.Found?.Mean;

            Assert.Contains($"at or under {100 * target}%", new ThresholdReport(scenario, answer).Question());
            Claims("confirms", found?.High < target);
            Claims("so it is not enough", found?.Low > target);
            Claims("cannot tell whether it is enough", found?.Contains(target) == true);
            Claims("Nothing in the range works", last.All(candidate => candidate.Mean.Low > target));
            Claims("Even the end", answer.Found is not null && last[0].Mean.High < target);
            Claims("is about", answer is { Fails: not null, Works: not null });
            Claims("none clearly works", answer.Best is not null && last.All(each => each.Mean.High >= target));
            Claims("is not always better", answer.Reversal is not null);
            Claims("whether the response is monotone", answer is { Reversal: null, SuspectedReversal: not null });
            AssertValuesAreAsSaid(text, last, target);
            AssertSharesWereSeen(text, answer);
            AssertNeededReplicatesTell(text, target);
            AssertDigitsAreKnown(text, answer);

            void Claims(string words, bool holds)
            {
                Assert.True(text.Contains(words) == holds, $"{words}: {text}");
                if (holds)
                {
                    said.Add(words);
                }
            }
        }

        Assert.Equal(9, said.Count);
    }

    private static string AllSaid(Scenario scenario, ThresholdAnswer answer)
    {
        var sentences = new ThresholdSentences(scenario, answer);
        Assert.InRange(sentences.Answer().Count, 1, 3);
        return string.Join(' ', [.. sentences.Answer(), .. sentences.Cautions(), .. sentences.Details()]);
    }

    private static void AssertValuesAreAsSaid(string text, List<Candidate> round, double target)
    {
        foreach (Match claim in Regex.Matches(text, @"([\d.]+)(?: years?)? clearly (fails|works)"))
        {
            var named = round.Where(candidate => Say.Number(Amount(candidate.Value)) == claim.Groups[1].Value);
            var fails = claim.Groups[2].Value == "fails";
            Assert.Contains(named, candidate => fails ? candidate.Mean.Low > target : candidate.Mean.High < target);
        }

        if (Regex.Match(text, @"The lowest share.*? where (\d+) of") is { Success: true } lowest)
        {
            Assert.Equal(round.Min(candidate => candidate.Runs.Sum()), int.Parse(lowest.Groups[1].Value));
        }
    }

    private static void AssertSharesWereSeen(string text, ThresholdAnswer answer)
    {
        var seen = answer.Tried.Select(candidate => Say.Percent(candidate.Mean)).ToList();
        Assert.All(Regex.Matches(text, @"[\d.]+% \(.*?\)"), share => Assert.Contains(share.Value, seen));
        if ((answer.Reversal ?? answer.SuspectedReversal) is { } pair)
        {
            Assert.True(pair.Weaker.Effort < pair.Stronger.Effort && pair.Weaker.Runs.Sum() < pair.Stronger.Runs.Sum());
        }
    }

    private static void AssertNeededReplicatesTell(string text, double target)
    {
        const string Advice = @"(\d+) of (\d+) ran away, [^)]*\)[^.]*\. If that share held, ([\d,]+) replicates";
        foreach (Match advice in Regex.Matches(text, Advice))
        {
            var share = double.Parse(advice.Groups[1].Value) / double.Parse(advice.Groups[2].Value);
            var needed = double.Parse(advice.Groups[3].Value);
            Assert.False(Intervals.Wilson(share * needed, needed).Value.Contains(target));
            Assert.True(Intervals.Wilson(share * (needed - 1), needed - 1).Value.Contains(target));
        }
    }

    private static void AssertDigitsAreKnown(string text, ThresholdAnswer answer)
    {
        if (Regex.Match(text, @"is about (\d+(?:\.(\d+))?)") is not { Success: true } about)
        {
            return;
        }

        double[] ends = [Amount(answer.Fails.Value), Amount(answer.Works.Value)];
        Assert.InRange(double.Parse(about.Groups[1].Value), ends.Min() - 1e-4, ends.Max() + 1e-4);

        // One digit is always given, and a few more only to stay inside the interval.
        var lastPlace = Math.Pow(10, -about.Groups[2].Length);
        var isRoundedInside = Math.Abs(Math.Round(Amount(answer.Best.Value), 1) - ends.Average()) < 0.05;
        if (isRoundedInside && ends.Max() - ends.Min() > 0.11)
        {
            Assert.True(lastPlace >= 0.1 || Amount(answer.Best.Value) < 0.1, text);
        }
    }

    private static double Amount(object value) => value is ModelTime time ? (double)time.InYears : (double)value;

    private static Scenario Asking(string field, string extra, int replicates) =>
        Scenario.Parse(
            $$"""
            replicates = {{replicates}}
            intervention = [{ arm = 'x', kind = 'moderate_elites', at = 0 }]
            threshold = { key = 'x.{{field}}', from = 0, to = {{(field == "at" ? "'1 year'" : "1")}}{{extra}} }
            """
        );

    /// <summary>With shared draws, a replicate that runs away also does so wherever that is likelier.</summary>
    private static ThresholdAnswer Search(
        Scenario scenario,
        Func<double, double> runawayChance,
        int seed,
        bool sharedDraws = false
    )
    {
        var random = new RandomStream(seed, 1, Purpose.Samples);
        var search = new ThresholdSearch(scenario);
        foreach (var round in search.Rounds())
        {
            search.Take(RunRound(round.Study));
        }

        return search.Answer;

        List<double[]> RunRound(Scenario study)
        {
            List<double[]> cells = [];
            foreach (var row in study.Axes[0].Rows)
            {
                if (sharedDraws)
                {
                    random = new RandomStream(study.Seed, seed, Purpose.Samples);
                }

                var chance = runawayChance(Amount(row[0]));
                cells.Add([.. Enumerable.Range(0, study.Replicates).Select(_ => random.Uniform() < chance ? 1.0 : 0)]);
            }

            return cells;
        }
    }
}
