using Overton.Studies.Scenarios;

namespace Overton.Studies.Search;

/// <summary>Judges a search's finalists on their fresh replicates.</summary>
internal sealed class Confirmation
{
    private readonly SearchQuestion _question;
    private readonly RoundResults _results;
    private readonly List<GoalEstimator> _estimators;

    public Confirmation(SearchQuestion question, RoundResults results, List<GoalEstimator> ofRace)
    {
        _question = question;
        _results = results;
        _estimators = ofRace.ConvertAll(estimator => estimator.Afresh());
        _estimators.ForEach(estimator => estimator.Notice(results));
    }

    public List<Measure> Baseline => Estimates(_results.Baseline);

    public Finalist Finalist(int number, TriedCandidate searched, Scenario scenario)
    {
        var observed = _results.Candidates[number - 1];
        var strict = Estimates(observed);
        var asCounted = Estimates(observed.AsCounted ?? observed);
        var standing = StandingOf(strict);

        var seemsWithin = StandingOf(asCounted) <= Standing.PerhapsWithin && standing >= Standing.PerhapsBeyond;
        var isByDefinition = seemsWithin || observed.Appraisal is { IsByDefinition: true };
        var needsExcess =
            standing == Standing.ClearlyWithin
            && StandingOf(Estimates(observed.WithoutExcess ?? observed)) != Standing.ClearlyWithin;
        if (standing == Standing.ClearlyWithin && (isByDefinition || observed.HasEmptyValues))
        {
            standing = Standing.PerhapsWithin;
        }

        return new Finalist(number, searched, strict, standing, scenario)
        {
            AsCounted = asCounted,
            Appraisal = observed.Appraisal,
            HasEmptyValues = observed.HasEmptyValues,
            IsByDefinition = isByDefinition,
            IsByExcess = needsExcess || observed.Appraisal is { IsByExcess: true },
        };
    }

    /// <summary>Every two finalists, the lower number first.</summary>
    public List<FinalistPair> Pairs()
    {
        var finalists = _results.Candidates;
        var objectives = _estimators[.._question.Objectives.Count];
        var comparisons = objectives.Count * finalists.Count * (finalists.Count - 1) / 2;
        List<FinalistPair> pairs = [];
        for (var first = 0; first < finalists.Count; first++)
        {
            for (var second = first + 1; second < finalists.Count; second++)
            {
                var one = finalists[first];
                var other = finalists[second];
                var asCounted = Signs(one.AsCounted ?? one, other.AsCounted ?? other);
                pairs.Add(new FinalistPair(first + 1, second + 1, Signs(one, other)) { AsCounted = asCounted });
            }
        }

        return pairs;

        List<int> Signs(Observations one, Observations other) =>
            objectives.ConvertAll(objective => objective.Compare(one, other, comparisons));
    }

    private List<Measure> Estimates(Observations arm) => _estimators.ConvertAll(estimator => estimator.Estimate(arm));

    private Standing StandingOf(List<Measure> estimates) => StrategySearch.StandingOf(_question, estimates);
}
