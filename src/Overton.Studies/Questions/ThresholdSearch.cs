using MathNet.Numerics.Distributions;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>One candidate in one round, with whether each replicate ran away.</summary>
internal sealed record Candidate(string Round, double Effort, object Value, bool[] RanAway)
{
    public Measure Share => Intervals.Wilson(RanAway.Count(ran => ran), RanAway.Length)!.Value;
}

/// <param name="Tried">Every candidate of every round.</param>
/// <param name="Found">What the search gave, as measured on the fresh replicates; null if nothing in the range worked.</param>
/// <param name="Best">The least effort that the fresh replicates bear out; it is <paramref name="Found"/> if that held.</param>
/// <param name="Fails">The greatest effort below it that is clearly too little: one end of the 95% interval.</param>
/// <param name="Works">The least effort that is clearly enough: the other end.</param>
/// <param name="Reversal">A weaker and a stronger candidate of which the stronger is clearly worse.</param>
internal sealed record ThresholdAnswer(
    IReadOnlyList<Candidate> Tried,
    Candidate? Found,
    Candidate? Best,
    Candidate? Fails,
    Candidate? Works,
    (Candidate Weaker, Candidate Stronger)? Reversal
);

/// <summary>Scans the range, narrows in once, and then tests the result and its neighbours on replicates that had no part in finding it.</summary>
/// <param name="scenario">With a [threshold].</param>
/// <param name="run">Runs a round's scenario, and says for each cell which replicates of the last arm ran away.</param>
internal sealed class ThresholdSearch(Scenario scenario, Func<string, Scenario, IReadOnlyList<bool[]>> run)
{
    public const long FreshSeedOffset = 1_000_003;

    private readonly ThresholdQuestion _question = QuestionOf(scenario);

    public static ThresholdQuestion QuestionOf(Scenario scenario) =>
        scenario.Threshold
        ?? throw new InputException(
            "overton threshold needs a [threshold] table, as in: key = \"elites.strength\", from = 0, to = 1, target = 0.1"
        );

    /// <summary>Studies as large as the three rounds can be; the later ones' values are not known beforehand.</summary>
    public static List<Scenario> LargestRounds(Scenario scenario)
    {
        var question = scenario.Threshold!;
        var efforts = question.Distinct(ThresholdQuestion.Evenly(0, 1), scenario);
        return
        [
            StudyOf(scenario, "scan", efforts),
            StudyOf(scenario, "refine", efforts),
            StudyOf(scenario, "confirm", efforts),
        ];
    }

    public ThresholdAnswer Search()
    {
        var scan = Try("scan", ThresholdQuestion.Evenly(0, 1));
        var reversal = FindReversal(scan);
        var first = reversal is null ? FirstThatWorks(scan) : scan.FindIndex(Works);
        if (first < 0)
        {
            return new ThresholdAnswer(scan, null, null, null, null, reversal);
        }

        var refined =
            first == 0 ? [] : Try("refine", ThresholdQuestion.Evenly(scan[first - 1].Effort, scan[first].Effort));
        var effort = FirstThatWorks(refined) is >= 0 and var index ? refined[index].Effort : scan[first].Effort;

        // Close together near the find, where the interval's ends should lie, and out to the ends of the range in case they do not.
        const int Side = ThresholdQuestion.Candidates / 2;
        var fresh = Try(
            "confirm",
            Enumerable
                .Range(-Side, ThresholdQuestion.Candidates)
                .OrderBy(Math.Abs)
                .Select(step => effort + ((step < 0 ? effort : 1 - effort) * step * step * step / (Side * Side * Side)))
        );
        var found = fresh.First(candidate => candidate.Effort == effort);
        var works = fresh.Find(candidate => candidate.Share.High < _question.Target);
        var best =
            works?.Effort < effort ? works : fresh.Find(candidate => candidate.Effort >= effort && Works(candidate));
        var fails = fresh.FindLast(candidate =>
            candidate.Share.Low > _question.Target && !(candidate.Effort > best?.Effort)
        );
        return new ThresholdAnswer(
            [.. scan, .. refined, .. fresh],
            found,
            best,
            fails,
            works,
            reversal ?? FindReversal(fresh)
        );
    }

    /// <summary>Compares each candidate with the best weaker one by McNemar's exact test, at 5% over all of them.</summary>
    private static (Candidate, Candidate)? FindReversal(List<Candidate> round)
    {
        for (var index = 1; index < round.Count; index++)
        {
            var (weaker, stronger) = (round[..index].MinBy(candidate => candidate.Share.Value)!, round[index]);
            var changes = weaker.RanAway.Zip(stronger.RanAway).Where(pair => pair.First != pair.Second).ToList();
            if (Binomial.CDF(0.5, changes.Count, changes.Count(pair => pair.First)) < 0.05 / (round.Count - 1))
            {
                return (weaker, stronger);
            }
        }

        return null;
    }

    private static Scenario StudyOf(Scenario scenario, string round, List<double> efforts)
    {
        var question = scenario.Threshold!;
        var axis = question.AxisAt(efforts) with { Keys = [question.Key with { Arm = 1 }] };
        var study = scenario with { Arms = [scenario.Arms[0], scenario.Arms[question.Key.Arm!.Value]], Axes = [axis] };
        return round == "confirm"
            ? study with
            {
                Replicates = question.FreshReplicates,
                Seed = (scenario.Seed + FreshSeedOffset) & long.MaxValue,
            }
            : study;
    }

    private bool Works(Candidate candidate) => candidate.Share.Value <= _question.Target;

    /// <summary>Where a monotone fit first reaches the target, so that one lucky candidate does not decide; −1 if it never does.</summary>
    private int FirstThatWorks(List<Candidate> round) =>
        Enumerable
            .Range(0, round.Count)
            .FirstOrDefault(
                index =>
                    Enumerable
                        .Range(0, index + 1)
                        .Min(from =>
                            Enumerable
                                .Range(index, round.Count - index)
                                .Max(to => round[from..(to + 1)].Average(each => each.Share.Value))
                        )
                    <= _question.Target + 1e-12,
                -1
            );

    private List<Candidate> Try(string round, IEnumerable<double> wanted)
    {
        var efforts = _question.Distinct(wanted, scenario).Order().ToList();
        var study = StudyOf(scenario, round, efforts);
        return
        [
            .. efforts.Zip(run(round, study), (effort, ranAway) =>
                new Candidate(round, effort, _question.ValueAt(effort), ranAway)
            ),
        ];
    }
}
