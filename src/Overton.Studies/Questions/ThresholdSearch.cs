using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>
/// Scans the range, narrows in once, and then tests the result and its neighbours on replicates that had no part in
/// finding it.
/// </summary>
/// <param name="scenario">With a [threshold].</param>
/// <param name="run">Runs a round's scenario, and gives for each cell the measure in each replicate of the last arm.</param>
internal sealed class ThresholdSearch(Scenario scenario, Func<string, Scenario, IReadOnlyList<double[]>> run)
{
    public const long FreshSeedOffset = 1_000_003;
    public const string ScanRound = "scan";
    public const string RefineRound = "refine";
    public const string ConfirmRound = "confirm";

    /// <summary>A round runs only the baseline and the searched arm, which so becomes this one.</summary>
    public const int SearchedArm = 1;

    /// <summary>A mean of shares that equal the target may round to just above it.</summary>
    private const double RoundingTolerance = 1e-12;

    private readonly ThresholdQuestion _question = QuestionOf(scenario);
    private readonly List<Round> _rounds = [];

    public static ThresholdQuestion QuestionOf(Scenario scenario) =>
        scenario.Threshold
        ?? throw new InputException(
            "overton threshold needs a [threshold] table, as in: "
                + "key = \"elites.strength\", from = 0, to = 1, target = 0.1"
        );

    /// <summary>Studies as large as the three rounds can be; the later ones' values are not known beforehand.</summary>
    public static List<Scenario> LargestRounds(Scenario scenario)
    {
        var question = scenario.Threshold!;
        var efforts = question.Distinct(ThresholdQuestion.Evenly(0, 1), scenario);
        return
        [
            StudyOf(scenario, ScanRound, efforts),
            StudyOf(scenario, RefineRound, efforts),
            StudyOf(scenario, ConfirmRound, efforts),
        ];
    }

    public ThresholdAnswer Search()
    {
        _rounds.Clear();
        var scan = Try(ScanRound, ThresholdQuestion.Evenly(0, 1));

        // A monotone fit would smooth a bump away, so even a suspected one sets the fit aside.
        var first = Monotony.Suspected(scan) is null ? FirstFittedToMeetTarget(scan) : scan.FindIndex(MeetsTarget);
        if (first < 0)
        {
            return new ThresholdAnswer(scan, Found: null, Best: null, Fails: null, Works: null)
            {
                Reversal = Monotony.Refuted(scan),
                SuspectedReversal = Monotony.Suspected(scan),
                Rounds = [.. _rounds],
            };
        }

        List<Candidate> refined = [];
        if (first > 0)
        {
            refined = Try(RefineRound, ThresholdQuestion.Evenly(scan[first - 1].Effort, scan[first].Effort));
        }

        var firstRefined = FirstFittedToMeetTarget(refined);
        var effort = firstRefined >= 0 ? refined[firstRefined].Effort : scan[first].Effort;

        var fresh = Try(ConfirmRound, EffortsAround(effort));
        var found = fresh.First(candidate => candidate.Effort == effort);
        var works = fresh.Find(candidate => candidate.ClearlyWorks(_question.Target));
        var best =
            works?.Effort < effort
                ? works
                : fresh.Find(candidate => candidate.Effort >= effort && MeetsTarget(candidate));
        var upToBest = fresh.FindAll(candidate => best is null || candidate.Effort <= best.Effort);
        var fails = upToBest.FindLast(candidate => candidate.ClearlyFails(_question.Target));
        return new ThresholdAnswer([.. scan, .. refined, .. fresh], found, best, fails, works)
        {
            Reversal = Monotony.Refuted(scan) ?? Monotony.Refuted(fresh),
            SuspectedReversal = Monotony.Suspected(scan) ?? Monotony.Suspected(fresh),
            Rounds = [.. _rounds],
        };
    }

    /// <summary>
    /// Close together near the find, where the interval's ends should lie, and out to the ends of the range in case
    /// they do not. The nearest come first, to be kept when several round to the same value.
    /// </summary>
    private static IEnumerable<double> EffortsAround(double effort)
    {
        const int StepsEachWay = ThresholdQuestion.Candidates / 2;
        const int LastStepCubed = StepsEachWay * StepsEachWay * StepsEachWay;
        foreach (var step in Enumerable.Range(-StepsEachWay, ThresholdQuestion.Candidates).OrderBy(Math.Abs))
        {
            var room = step < 0 ? effort : 1 - effort;
            yield return effort + (room * step * step * step / LastStepCubed);
        }
    }

    private static Scenario StudyOf(Scenario scenario, string round, List<double> efforts)
    {
        var question = scenario.Threshold!;
        var axis = question.AxisAt(efforts) with { Keys = [question.Key with { Arm = SearchedArm }] };
        var study = scenario with { Arms = [scenario.Arms[0], scenario.Arms[question.Key.Arm!.Value]], Axes = [axis] };
        if (round != ConfirmRound)
        {
            return study;
        }

        var freshSeed = (scenario.Seed + FreshSeedOffset) & long.MaxValue;
        return study with { Replicates = question.FreshReplicates, Seed = freshSeed };
    }

    private bool MeetsTarget(Candidate candidate) => candidate.Mean.Value <= _question.Target;

    /// <summary>
    /// Where a monotone fit first reaches the target, so that one lucky candidate does not decide; −1 if it never does.
    /// </summary>
    private int FirstFittedToMeetTarget(List<Candidate> round)
    {
        var fit = Isotonic.Decreasing(round.ConvertAll(candidate => candidate.Mean.Value));
        return Array.FindIndex(fit, share => share <= _question.Target + RoundingTolerance);
    }

    private List<Candidate> Try(string round, IEnumerable<double> wanted)
    {
        var efforts = _question.Distinct(wanted, scenario).Order().ToList();
        var study = StudyOf(scenario, round, efforts);
        var outcomes = run(round, study);
        _rounds.Add(new Round(round, study));

        List<Candidate> candidates = [];
        foreach (var (effort, runs) in efforts.Zip(outcomes))
        {
            candidates.Add(
                new Candidate(round, effort, _question.ValueAt(effort), _question.Measure, runs, study.Units)
                {
                    LeastInRound = outcomes.Min(each => each.Min()),
                    GreatestInRound = outcomes.Max(each => each.Max()),
                }
            );
        }

        return candidates;
    }
}
