using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies.Questions;

/// <summary>
/// Scans the range, narrows in once, and then tests the result and its neighbours on replicates that had no part in
/// finding it.
/// </summary>
internal sealed class ThresholdSearch(Scenario scenario) : IInquiry<ThresholdSummary>
{
    public const long FreshSeedOffset = 1_000_003;
    public const string ScanRound = "scan";
    private const string RefineRound = "refine";

    /// <summary>A mean of shares that equal the target may round to just above it.</summary>
    private const double RoundingTolerance = 1e-12;

    private readonly ThresholdQuestion _question = scenario.Threshold
        ?? throw new InputException(
            "overton threshold needs a [threshold] table, as in: "
                + "key = \"elites.strength\", from = 0, to = 1, target = 0.1"
        );

    private readonly List<Candidate> _tried = [];
    private readonly List<Appraisal> _appraisals = [];
    private ArmStarts _starts = new(0, 0);
    private Round _round = null!;
    private List<double> _efforts = [];

    public ThresholdAnswer Answer { get; private set; } = null!;

    public ThresholdSummary Summary => new(scenario, Answer);

    public AskedQuestion Asked => AskedQuestion.Of(scenario, _question);

    public IReadOnlyList<string> Files => ThresholdTables.Files;

    /// <summary>Studies as large as the three rounds can be; the later ones' values are not known beforehand.</summary>
    public static List<Scenario> LargestRounds(Scenario scenario)
    {
        string[] rounds = [ScanRound, RefineRound, Round.Confirmation];
        var search = new ThresholdSearch(scenario);
        return [.. rounds.Select(round => search.Plan(round, ThresholdQuestion.Evenly(0, 1)).Study)];
    }

    public IEnumerable<Round> Rounds()
    {
        yield return Plan(ScanRound, ThresholdQuestion.Evenly(0, 1));
        var scan = TriedIn(ScanRound);

        // A monotone fit would smooth a bump away, so even a suspected one sets the fit aside.
        var first = Monotony.Suspected(scan) is null ? FirstFittedToMeetTarget(scan) : scan.FindIndex(MeetsTarget);
        if (first < 0)
        {
            Answer = Conclude(scan, fresh: [], found: null);
            yield break;
        }

        if (first > 0)
        {
            yield return Plan(RefineRound, ThresholdQuestion.Evenly(scan[first - 1].Effort, scan[first].Effort));
        }

        var refined = TriedIn(RefineRound);
        var firstRefined = FirstFittedToMeetTarget(refined);
        var effort = firstRefined >= 0 ? refined[firstRefined].Effort : scan[first].Effort;

        yield return Plan(Round.Confirmation, EffortsAround(effort));
        var fresh = TriedIn(Round.Confirmation);
        Answer = Conclude(scan, fresh, fresh.First(candidate => candidate.Effort == effort));
    }

    public void Read(RunStore runs)
    {
        var measure = _question.Measure;
        var strict = new StrictValue(measure);
        var candidates = runs.Grid.AllCells.Select(cell => runs.PairsOf([cell], Round.SearchedArm).Held()).ToList();
        var asCounted = Values(pair => measure.RequiredIn(pair.Run!, "threshold.measure"));
        Take(Values(pair => strict.In(pair.Run!, pair.Baseline!)!.Value), asCounted);

        var starts = ArmStarts.In(runs, Round.SearchedArm);
        _starts = new ArmStarts(_starts.Started + starts.Started, _starts.Runs + starts.Runs);
        if (_round.Name == Round.Confirmation)
        {
            _appraisals.AddRange(candidates.Select(pairs => new Appraisal(pairs, scenario.JudgedBy, [measure])));
        }

        List<double[]> Values(Func<RunPair, double> valueOf) =>
            candidates.ConvertAll(candidate => candidate.Pairs.Select(valueOf).ToArray());
    }

    /// <summary>Takes, for each candidate of the latest round, the strict value in each of its replicates.</summary>
    public void Take(IReadOnlyList<double[]> outcomes, IReadOnlyList<double[]>? asCounted = null)
    {
        var pairs = CandidatesWith(outcomes).Zip(CandidatesWith(asCounted ?? outcomes));
        _tried.AddRange(pairs.Select(pair => pair.First with { MeanAsCounted = pair.Second.Mean }));
    }

    public void WriteTables(OutputFolder folder) => ThresholdTables.Write(scenario, Answer, folder);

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

    private IEnumerable<Candidate> CandidatesWith(IReadOnlyList<double[]> outcomes) =>
        _efforts.Zip(outcomes, (effort, runs) =>
            new Candidate(_round.Name, effort, _question.ValueAt(effort), _question.Measure, runs, _round.Study.Units)
            {
                LeastInRound = outcomes.Min(each => each.Min()),
                GreatestInRound = outcomes.Max(each => each.Max()),
            }
        );

    private Round Plan(string round, IEnumerable<double> wanted)
    {
        _efforts = [.. _question.Distinct(wanted, scenario).Order()];
        var searched = scenario.Arms[_question.Key.ArmIndex];
        var study = (scenario with { Axes = [_question.AxisAt(_efforts)] }).WithOnlyArms(arm => arm == searched);
        if (round == Round.Confirmation)
        {
            var freshSeed = (scenario.Seed + FreshSeedOffset) & long.MaxValue;
            study = study with { Replicates = _question.FreshReplicates, Seed = freshSeed };
        }

        _round = new Round(round, study) { GrowsInPlace = round == ScanRound };
        return _round;
    }

    private ThresholdAnswer Conclude(List<Candidate> scan, List<Candidate> fresh, Candidate? found)
    {
        var works = fresh.Find(candidate => candidate.ClearlyWorks(_question.Target));
        var best =
            works?.Effort < found?.Effort
                ? works
                : fresh.Find(candidate => candidate.Effort >= found?.Effort && MeetsTarget(candidate));
        var upToBest = fresh.FindAll(candidate => best is null || candidate.Effort <= best.Effort);
        var fails = upToBest.FindLast(candidate => candidate.ClearlyFails(_question.Target));
        var appraisal = best is null ? null : _appraisals.ElementAtOrDefault(fresh.IndexOf(best));
        return new ThresholdAnswer(_tried, found, best, fails, works)
        {
            Reversal = Monotony.Refuted(scan) ?? Monotony.Refuted(fresh),
            SuspectedReversal = Monotony.Suspected(scan) ?? Monotony.Suspected(fresh),
            Starts = _starts,
            Appraisal = appraisal,
            Costs = scenario.Arms[_question.Key.ArmIndex].HasLever ? appraisal?.Verdict.Costs : null,
        };
    }

    private List<Candidate> TriedIn(string round) => _tried.FindAll(candidate => candidate.Round == round);

    private bool MeetsTarget(Candidate candidate) => candidate.Mean.Value <= _question.Target;

    /// <summary>
    /// Where a monotone fit first reaches the target, so that one lucky candidate does not decide; −1 if it never does.
    /// </summary>
    private int FirstFittedToMeetTarget(List<Candidate> round)
    {
        var fit = Isotonic.Decreasing(round.ConvertAll(candidate => candidate.Mean.Value));
        return Array.FindIndex(fit, share => share <= _question.Target + RoundingTolerance);
    }
}
