using Overton.Measures;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Search;

/// <summary>
/// A race. It scans the ranges; then, in each generation, the best third run again beside new candidates near them, so
/// that replicates gather where they matter. A last heat picks the finalists, which are confirmed on fresh replicates.
/// </summary>
internal sealed class StrategySearch : IInquiry<SearchSummary>
{
    private const double FirstStep = 0.2;
    private const double LastStep = 0.04;

    private readonly Scenario _scenario;
    private readonly SearchQuestion _question;
    private readonly List<GoalEstimator> _estimators;
    private readonly SearchSpace _space;
    private readonly int _cells;
    private readonly RacePlan _plan;
    private readonly List<SearchRound> _rounds = [];

    /// <summary>Those of the latest round: in the order of its rows while it runs, and then best first.</summary>
    private List<Contender> _field = [];

    public StrategySearch(Scenario scenario)
    {
        _scenario = scenario;
        _question = scenario.Search
            ?? throw new InputException(
                "overton search needs a [search] table, as in: minimise = [\"escaped\"], "
                    + "limits = { runaway = 0.1 }, budget = 2000, \"elites.strength\" = { from = 0, to = 1 }"
            );
        _estimators = GoalEstimator.AllOf(_question);
        _space = new SearchSpace(scenario);
        _cells = new Grid(scenario).Cells;
        _plan = new RacePlan(_question, _cells);
    }

    public SearchAnswer Answer { get; private set; } = null!;

    public SearchSummary Summary => new(new SearchTables(_scenario, Answer), Answer);

    public AskedQuestion Asked => AskedQuestion.Of(_scenario, _scenario.Search!);

    public IReadOnlyList<string> Files => SearchTables.FilesOf(_question);

    /// <summary>One round with as many replicates as the whole budget buys, for estimates of time and disk.</summary>
    public static Scenario StudyAsLarge(Scenario scenario)
    {
        var plan = new RacePlan(scenario.Search!, new Grid(scenario).Cells);
        var candidates = new SearchSpace(scenario).Scatter(plan.Generation.Candidates);
        var round = RoundStudies.OfRace(scenario, number: 1, candidates, replicates: 1);
        return round.Study with { Replicates = (int)(scenario.Search!.Budget / round.Runs) };
    }

    public IEnumerable<Round> Rounds()
    {
        yield return Race(_space.Scatter(_plan.Scan.Candidates), _plan.Scan.Runs);
        for (var generation = 0; generation < _plan.Generations; generation++)
        {
            var progress = (double)generation / Math.Max(1, _plan.Generations - 1);
            var step = 1 / (((1 - progress) / FirstStep) + (progress / LastStep));
            var survivors = _field.Take(_plan.Generation.Candidates / 3).ToList();
            var room = _plan.Generation.Candidates - survivors.Count;
            var children = _space.Breed(survivors, room, step, round: _rounds.Count + 1);

            // Where there is nothing new left to try, more of the old ones run again.
            var staying = _field.Take(_plan.Generation.Candidates - children.Count);
            yield return Race([.. staying, .. children], _plan.Generation.Runs);
        }

        var spent = _rounds.Sum(round => (round.Candidates.Count + 1) * round.Study.Replicates);
        yield return Race([.. _field.Take(RacePlan.InLastHeat)], _plan.Runs - spent);

        // Numbers follow the first objective, so that they read in order along the trade-off.
        var finalists = _field.Where(each => !each.Observed.HasEmptyValues).Take(_question.Finalists);
        _field = [.. finalists.OrderBy(contender => _estimators[0].Estimate(contender.Observed).Value)];
        _rounds.Add(RoundStudies.OfConfirmation(_scenario, _field));
        yield return _rounds[^1];
    }

    public void Read(RunStore runs) => Take(RoundResults.Read(runs, _rounds[^1], _scenario));

    /// <summary>Takes what the latest round gave.</summary>
    public void Take(RoundResults results)
    {
        if (_rounds[^1].Name == Round.Confirmation)
        {
            Answer = Confirm(results);
            return;
        }

        _estimators.ForEach(estimator => estimator.Notice(results));
        var latest = _field.Zip(results.Candidates).ToDictionary();
        foreach (var (contender, observed) in latest)
        {
            contender.Observed.Append(observed);
        }

        _field = TwinsLast(Ranking.BestFirst(_field, _estimators), latest);
        if (_field.TrueForAll(each => each.Observed.HasEmptyValues))
        {
            var names = _question.Goals.Select(goal => goal.Quantity).Where(each => each.Row is TopicMeasure);
            var either = string.Join(" or ", names.Select(each => each.Name).Distinct());
            throw InputException.OfKey(
                "search",
                $"every candidate has runs without a value for {either}; " + "choose another measure, or other ranges"
            );
        }
    }

    public void WriteTables(OutputFolder folder) => new SearchTables(_scenario, Answer).Write(folder);

    /// <summary>Against the limit that is kept least well. There is an estimate for each of the goals.</summary>
    public static Standing StandingOf(SearchQuestion question, IReadOnlyList<Measure> estimates) =>
        question.Limits.Zip(estimates.Skip(question.Objectives.Count), StandingOf).DefaultIfEmpty().Max();

    public static Standing StandingOf(SearchGoal limit, Measure estimate)
    {
        if (limit.Excess(estimate.Value) <= 0)
        {
            return limit.Excess(limit.WorstEnd(estimate)) <= 0 ? Standing.ClearlyWithin : Standing.PerhapsWithin;
        }

        return limit.Excess(limit.BestEnd(estimate)) > 0 ? Standing.ClearlyBeyond : Standing.PerhapsBeyond;
    }

    /// <summary>
    /// Candidates can differ in name alone, as when both last past the end. Those whose runs were the very same as a
    /// better one's go last, to leave room for others.
    /// </summary>
    private static List<Contender> TwinsLast(List<Contender> ranked, Dictionary<Contender, Observations> latest)
    {
        List<Contender> firsts = [];
        List<Contender> twins = [];
        foreach (var contender in ranked)
        {
            var isTwin = firsts.Exists(better => latest[better].EqualsRunForRun(latest[contender]));
            (isTwin ? twins : firsts).Add(contender);
        }

        return [.. firsts, .. twins];
    }

    private SearchRound Race(List<Contender> contenders, int runs)
    {
        _field = contenders;
        var round = RoundStudies.OfRace(_scenario, _rounds.Count + 1, contenders, runs / (contenders.Count + 1));
        _rounds.Add(round with { Stage = $"{round.Name} of {_plan.Rounds}" });
        return _rounds[^1];
    }

    private SearchAnswer Confirm(RoundResults results)
    {
        var confirmation = new Confirmation(_question, results, _estimators);
        List<Finalist> finalists = [];
        foreach (var (index, contender) in _field.Index())
        {
            var scenario = RoundStudies.OfFinalist(_scenario, index + 1, contender);
            finalists.Add(confirmation.Finalist(index + 1, AsTried(contender), scenario));
        }

        return new SearchAnswer
        {
            Finalists = finalists,
            Baseline = confirmation.Baseline,
            Pairs = confirmation.Pairs(),
            Tried = [.. _space.All.Select(AsTried)],
            Rounds = _rounds,
            Cells = _cells,
        };
    }

    private TriedCandidate AsTried(Contender contender)
    {
        var observed = contender.Observed;
        return new(contender.Number, contender.Values, contender.FirstRound, observed.Replicates, ValuesIn(observed))
        {
            AsCounted = ValuesIn(observed.AsCounted ?? observed),
            HasEmptyValues = observed.HasEmptyValues,
        };
    }

    private List<double> ValuesIn(Observations arm) =>
        _estimators.ConvertAll(estimator => estimator.Estimate(arm).Value);
}
