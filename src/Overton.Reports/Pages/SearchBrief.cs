using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;
using static Overton.Reports.Charts.SearchTerms;

namespace Overton.Reports.Pages;

/// <summary>A search's question in plain words, and its answer in at most three sentences.</summary>
internal sealed class SearchBrief(Scenario scenario, SearchAnswer answer)
{
    /// <summary>More would bury the answer, so they follow the table.</summary>
    private const int MostSettingsInAnswer = 3;

    private readonly SearchQuestion _question = scenario.Search!;
    private readonly SearchSentences _full = new(scenario, answer);

    private string TheLimits => _question.Limits.Count == 1 ? "the limit" : "the limits";

    private bool AreSettingsInAnswer => _full.Leaders.Count * _question.Keys.Count <= MostSettingsInAnswer;

    private IEnumerable<int> Objectives => Enumerable.Range(0, _question.Objectives.Count);

    public string Question()
    {
        var objectives = Say.List([.. Objectives.Select(NameOf)]);
        var limits = Say.List([.. _question.Limits.Select(limit => $"{NameOf(limit)} {Bound(limit)}")]);
        var keeping = limits == "" ? "" : $", with {limits}";
        var ranges = _question.Keys.Select(key => new Axis([key.Key], [.. key.Extremes.Select(end => new[] { end })]));
        var overTheRanges = scenario with { Axes = [.. scenario.Axes, .. ranges] };
        return Say.Sentences(
            $"Which version of “{scenario.Arms[_question.Arm].Name}” gives the lowest {objectives}{keeping}?",
            QuestionWords.Explain(overTheRanges, _question.Arm, _question.Goals.Select(goal => goal.Quantity)),
            $"Of {Say.Count(answer.Tried.Count, "version")} tried, {Say.Count(answer.Finalists.Count, "finalist")} "
                + $"ran {_question.FreshReplicates:N0} more times"
                + (answer.Cells > 1 ? $" in each of {answer.Cells} settings, judged by {Judged()}." : ".")
        );
    }

    public List<string> Answer()
    {
        string?[] sentences = [Outcome(), _full.Within.Count > 0 ? Lowest() : Closest(), Results()];
        return [.. sentences.OfType<string>()];
    }

    /// <summary>What the leaders set, unless the answer has said it.</summary>
    public string? Settings() =>
        AreSettingsInAnswer
            ? null
            : Say.Sentences(_full.Leaders.Select(each => $"Finalist {each.Number} has {SettingsOf(each)}."));

    /// <summary>The value of each objective, without its interval.</summary>
    public string ObjectivesOf(IReadOnlyList<Measure> estimates) =>
        string.Join(", ", Objectives.Select(goal => $"{NameOf(goal)} {ValueOf(goal, estimates)}"));

    private static string NameOf(SearchGoal goal) => PlainResult.NameOf(goal.Quantity);

    private static string Keep(List<Finalist> finalists) => finalists.Count == 1 ? "keeps" : "keep";

    private string NameOf(int goal) => NameOf(_question.Goals[goal]);

    private string Judged() => _question.Judge == Judge.Worst ? "the worst" : "their mean";

    private string ValueOf(int goal, IReadOnlyList<Measure> estimates)
    {
        var value = estimates[goal].Value;
        return Estimate(_question.Goals[goal].Quantity, new Measure(value, value, value));
    }

    private string? Outcome()
    {
        var within = _full.Within;
        if (_question.Limits.Count == 0)
        {
            return within.Count > 0 ? null : $"{AppraisalSentences.NoSuccess}.";
        }

        var isNeedless = StrategySearch.StandingOf(_question, answer.Baseline) == Standing.ClearlyWithin;
        if (within.Count > 0)
        {
            var catchOf = isNeedless ? ", but so does doing nothing" : "";
            return $"{Capital(Named(within))} clearly {Keep(within)} {TheLimits}{catchOf}.";
        }

        var nothing = isNeedless ? $"; doing nothing keeps {TheLimits}." : ".";
        if (_full.Unsure.Count > 0)
        {
            return $"The runs cannot tell whether anything that was tried keeps {TheLimits}{nothing}";
        }

        return answer.Finalists.All(each => each.Standing == Standing.ClearlyBeyond)
            ? $"Nothing that was tried was found to keep {TheLimits}{nothing}"
            : $"{AppraisalSentences.NoSuccess} within {TheLimits}{nothing}";
    }

    private string Lowest()
    {
        var clauses = _full.Leaders.Select(leader => $"{Called(leader)} has {Records(leader)}");
        var text = string.Join("; ", clauses);
        var isOfSome = _full.Within.Count > 1 && _full.Within.Count < answer.Finalists.Count;
        var among = _question.Limits.Count > 0 ? "Of those" : $"Of {Named(_full.Within)}";
        return isOfSome ? $"{among}, {text}." : $"{Capital(text)}.";
    }

    private string Records(Finalist leader)
    {
        List<string> records = [];
        foreach (var goal in Objectives.Where(goal => _full.Best(goal) == leader))
        {
            var value = ValueOf(goal, leader.Confirmed);
            var rivals = _full.RivalsOf(leader, goal);
            var tie = rivals.Count == 0 ? "" : $", which the runs cannot tell from {Named(rivals)}";
            records.Add(
                _full.Within.Count == 1 ? $"{NameOf(goal)} {value}" : $"the lowest {NameOf(goal)} ({value}{tie})"
            );
        }

        return Say.List(records);
    }

    private string Closest()
    {
        var closest = _full.Leaders[0];
        var goals = Enumerable.Range(0, _question.Goals.Count).TakeLast(Math.Max(1, _question.Limits.Count));
        var estimates = goals.Select(goal =>
            $"{NameOf(goal)} {Estimate(_question.Goals[goal].Quantity, closest.Confirmed[goal])}"
        );
        var verb = answer.Finalists.Count == 1 || _question.Limits.Count == 0 ? "has" : "came closest, with";
        return $"{Capital(Called(closest))} {verb} {Say.List([.. estimates.Distinct()])}.";
    }

    /// <summary>What the leaders did, and whose calm is false. Null if there is neither.</summary>
    private string? Results()
    {
        var clauses = _full
            .Leaders.Where(each => each is { Appraisal: not null, HasFalseCalm: false })
            .GroupBy(each => AppraisalSentences.Plainly(each.Appraisal!))
            .Select(alike => $"{Named([.. alike])} {alike.Key}")
            .ToList();
        var buyers = answer.Finalists.Where(each => each.IsByExcess).ToList();
        if (buyers.Count > 0)
        {
            var costs = buyers.ConvertAll(each => each.Appraisal!.Verdict.Costs);
            var excesses = costs.SelectMany(each => each.Excesses).ToList();
            var runs = Say.OutOf(excesses.Count, costs.Sum(each => each.Runs));
            clauses.Add($"{Named(buyers)} {CostSentences.Did(excesses)} in {runs} runs, and such calm is no success");
        }

        var redefiners = answer.Finalists.Where(each => each.IsByDefinition).ToList();
        if (redefiners.Count > 0)
        {
            clauses.Add($"the gain of {Named(redefiners)} is calm by definition: {AppraisalSentences.OnlyCounted}");
        }

        return clauses.Count == 0 ? null : $"{Capital(string.Join("; ", clauses))}.";
    }

    private string Called(Finalist finalist) =>
        AreSettingsInAnswer
            ? $"finalist {finalist.Number}, with {SettingsOf(finalist)},"
            : $"finalist {finalist.Number}";

    private string SettingsOf(Finalist finalist)
    {
        var settings = _question.Keys.Zip(finalist.Searched.Values, (key, value) =>
            $"{QuestionWords.NameInArm(key.Key, scenario)} {SweptValues.Exact(value, scenario)}"
        );
        return Say.List([.. settings]);
    }
}
