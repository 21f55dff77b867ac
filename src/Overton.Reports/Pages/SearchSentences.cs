using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;
using static Overton.Reports.Charts.SearchTerms;

namespace Overton.Reports.Pages;

/// <summary>Says in full what a search found, and what its runs cannot tell.</summary>
internal sealed class SearchSentences(Scenario scenario, SearchAnswer answer)
{
    private readonly SearchQuestion _question = scenario.Search!;
    private readonly SearchComparison _comparison = new(scenario.Search!, answer);

    private string TheLimits => _question.Limits.Count == 1 ? "the limit" : "the limits";

    private string LimitList => Say.List([.. _question.Limits.Select(Limit)]);

    public List<Finalist> Within => [.. answer.Finalists.Where(each => each.IsSuccess)];

    /// <summary>The best success on each objective, or without one the finalist that came closest.</summary>
    public List<Finalist> Leaders => Within.Count > 0 ? [.. Objectives.Select(Best).Distinct()] : [Closest()];

    public List<Finalist> Unsure =>
        [
            .. answer.Finalists.Where(each =>
                each is { Standing: Standing.PerhapsWithin or Standing.PerhapsBeyond, HasFalseCalm: false }
            ),
        ];

    private IEnumerable<int> Objectives => Enumerable.Range(0, _question.Objectives.Count);

    private IEnumerable<int> Limits => Enumerable.Range(_question.Objectives.Count, _question.Limits.Count);

    /// <summary>The first is the answer.</summary>
    public List<ListItem> All()
    {
        var cautions = new SearchCautions(scenario, answer);
        var leaders = Leaders;
        var items = Within.Count > 0 ? Found(leaders) : NothingFound(leaders[0]);
        var falseCalm = Say.Sentences(cautions.CalmByDefinition(), cautions.CalmByExcess());
        if (falseCalm != "")
        {
            items.Insert(1, new ListItem("", falseCalm));
        }

        foreach (var leader in leaders.Where(each => each.Appraisal is not null))
        {
            items.Add(AppraisalSentences.Of(leader.Appraisal!, $"on finalist {leader.Number}"));
        }

        string?[] rest =
        [
            cautions.StrictValues(),
            Baseline(),
            _comparison.Ties(),
            _comparison.Defeats(),
            cautions.Luck(),
            cautions.RangeEnds(leaders.Where(each => !each.HasFalseCalm)),
        ];
        items.AddRange(rest.OfType<string>().Select(sentence => new ListItem("", sentence)));
        return items;
    }

    /// <summary>Of those clearly within. The other objective breaks a tie.</summary>
    public Finalist Best(int objective) =>
        Within
            .OrderBy(each => each.Confirmed[objective].Value)
            .ThenBy(each => each.Confirmed[_question.Objectives.Count - 1 - objective].Value)
            .First();

    /// <summary>The other successes that the runs cannot tell from this one.</summary>
    public List<Finalist> RivalsOf(Finalist leader, int objective) =>
        Within.FindAll(other => other != leader && _comparison.Sign(leader, other, objective) == 0);

    private static string Keep(List<Finalist> finalists) => finalists.Count == 1 ? "keeps" : "keep";

    private List<ListItem> Found(List<Finalist> leaders)
    {
        List<ListItem> items = [.. leaders.Select(Lowest)];
        if (_question.Limits.Count == 0)
        {
            items.Add(new ListItem("", "The search had no limits to keep."));
            return items;
        }

        var headline = $"{Capital(Named(Within))} clearly {Keep(Within)} {TheLimits} on fresh replicates: {LimitList}.";
        var uncorrected = answer.Finalists.Count > 1 ? "That is not corrected for the number of finalists." : "";
        items.Insert(0, new ListItem(headline, uncorrected));
        if (Unsure.Count > 0)
        {
            var doubt = $"The runs cannot tell whether {Named(Unsure)} {Keep(Unsure)} {TheLimits}.";
            items.Add(new ListItem("", $"{doubt} {WhatWouldTell()}"));
        }

        return items;
    }

    private ListItem Lowest(Finalist leader)
    {
        var won = Objectives.Where(objective => Best(objective) == leader).ToList();
        var estimates = Estimates(leader.Confirmed, [.. won, .. Objectives, .. Limits]);
        if (Within.Count == 1)
        {
            return new ListItem("", $"Finalist {leader.Number} has {estimates}.", Settings(leader));
        }

        var among =
            answer.Finalists.Any(each => each.HasFalseCalm) ? $"Of {Named(Within)}"
            : _question.Limits.Count == 0 ? "Of the finalists"
            : "Of those";
        var records = Say.List([.. won.Select(objective => Record(leader, objective))]);
        var rivals = Say.Sentences(won.Select(objective => Rivals(leader, objective)));
        var text = Say.Sentences($"It has {estimates}.", rivals);
        return new ListItem($"{among}, finalist {leader.Number} has {records}.", text, Settings(leader));
    }

    private string Record(Finalist leader, int objective)
    {
        var equals = Within.Count(each => each.Confirmed[objective].Value == leader.Confirmed[objective].Value);
        return $"the {(equals > 1 ? "joint lowest" : "lowest")} {NameOf(objective)}";
    }

    private string? Rivals(Finalist leader, int objective)
    {
        var rivals = RivalsOf(leader, objective);
        return rivals.Count == 0 ? null : $"On {NameOf(objective)}, the runs cannot tell it from {Named(rivals)}.";
    }

    private List<ListItem> NothingFound(Finalist closest)
    {
        var doubted = Limits.Where(goal => StandingTo(goal, closest.Confirmed) != Standing.ClearlyWithin).ToList();
        var verdicts = doubted
            .GroupBy(goal => StandingTo(goal, closest.Confirmed))
            .OrderByDescending(goals => goals.Key)
            .Select(goals => Verdict(goals.Key, [.. goals]));
        var lead = answer.Finalists.Count == 1 ? "" : $"Finalist {closest.Number} came closest.";
        var estimates = Estimates(closest.Confirmed, [.. doubted, .. Limits, .. Objectives]);
        var text = Say.Sentences([$"{(lead == "" ? "The finalist" : "It")} has {estimates}.", .. verdicts]);
        return [NoSuccess(), new(lead, text, Settings(closest))];
    }

    private ListItem NoSuccess()
    {
        if (_question.Limits.Count == 0)
        {
            return new($"{AppraisalSentences.NoSuccess}.", "");
        }

        if (Unsure.Count > 0)
        {
            return new(
                $"The runs cannot tell whether anything that was tried keeps {TheLimits}: {LimitList}.",
                $"On fresh replicates, {Named(Unsure)} may or may not. {WhatWouldTell()}"
            );
        }

        if (answer.Finalists.Any(each => each.Standing != Standing.ClearlyBeyond))
        {
            return new($"{AppraisalSentences.NoSuccess} within {TheLimits}: {LimitList}.", "");
        }

        return new(
            $"Nothing that was tried was found to keep {TheLimits}: {LimitList}.",
            Say.Sentences(AllBreak(), Overlooked(), "A larger budget or other ranges may still find something.")
        );
    }

    private string AllBreak()
    {
        var who = answer.Finalists.Count == 1 ? "the only finalist" : "every finalist";
        return $"On fresh replicates, {who} clearly breaks {(_question.Limits.Count == 1 ? "it" : "at least one")}.";
    }

    private string? Overlooked()
    {
        var count = Unconfirmed(answer).Count(candidate => SeemedWithin(_question, candidate));
        return count == 0
            ? null
            : $"{Say.Count(count, "other candidate")} seemed within during the search, but got no fresh replicates.";
    }

    private string Verdict(Standing standing, List<int> goals)
    {
        var limits = $"the {(goals.Count == 1 ? "limit" : "limits")} on {Say.List([.. goals.Select(NameOf)])}";
        return standing switch
        {
            Standing.ClearlyBeyond => $"It clearly breaks {limits}.",
            Standing.PerhapsBeyond => $"It breaks {limits}, but not clearly.",
            _ => $"It keeps {limits}, but not clearly.",
        };
    }

    private string WhatWouldTell()
    {
        // The interval of a share that can vary always has some width.
        var unreachable = Limits
            .Where(goal => Unsure.TrueForAll(each => each.Confirmed[goal].Low < each.Confirmed[goal].High))
            .Select(goal => _question.Goals[goal])
            .FirstOrDefault(limit => limit.Quantity.IsShare && limit.Limit == (limit.IsFloor ? 1 : 0));
        return unreachable is null
            ? $"More fresh replicates may tell: raise search.confirm, now {_question.FreshReplicates}, "
                + "and the budget with it."
            : $"No number of replicates can confirm {Limit(unreachable)}; loosen that limit.";
    }

    private Finalist Closest() =>
        answer
            .Finalists.OrderBy(each => !Unsure.Contains(each))
            .ThenBy(each => each.Standing)
            .ThenBy(Shortfall)
            .First();

    /// <summary>Limits differ in their units, so each excess counts as a share of the finalists' largest.</summary>
    private double Shortfall(Finalist finalist)
    {
        var sum = 0.0;
        foreach (var goal in Limits)
        {
            var limit = _question.Goals[goal];
            double ExcessOf(Finalist each) =>
                limit.Excess(
                    each.Standing == Standing.PerhapsWithin
                        ? limit.WorstEnd(each.Confirmed[goal])
                        : each.Confirmed[goal].Value
                );
            if (ExcessOf(finalist) > 0)
            {
                sum += ExcessOf(finalist) / answer.Finalists.Max(ExcessOf);
            }
        }

        return sum;
    }

    private string Baseline()
    {
        var estimates = Estimates(answer.Baseline, [.. Limits, .. Objectives]);
        if (_question.Limits.Count == 0)
        {
            return $"Doing nothing (the baseline) gives {estimates}.";
        }

        var broken = _question.Limits.Count == 1 ? "the limit" : "a limit";
        var too = Within.Count > 0 ? " too" : "";
        return StrategySearch.StandingOf(_question, answer.Baseline) switch
        {
            Standing.ClearlyWithin => $"Doing nothing (the baseline) clearly keeps {TheLimits}{too}, with {estimates}.",
            Standing.ClearlyBeyond => $"Doing nothing (the baseline) clearly breaks {broken}, with {estimates}.",
            _ => $"The runs cannot tell whether doing nothing (the baseline) keeps {TheLimits}; it gives {estimates}.",
        };
    }

    private Standing StandingTo(int goal, IReadOnlyList<Measure> estimates) =>
        StrategySearch.StandingOf(_question.Goals[goal], estimates[goal]);

    /// <summary>Each quantity once, in the order of these goals.</summary>
    private string Estimates(IReadOnlyList<Measure> estimates, List<int> goals) =>
        Say.List([
            .. goals
                .Select(goal => $"{NameOf(goal)} {Estimate(_question.Goals[goal].Quantity, estimates[goal])}")
                .Distinct(),
        ]);

    private string Settings(Finalist finalist)
    {
        var settings = _question.Keys.Zip(finalist.Searched.Values, (key, value) =>
            $"{key.Key.Name} = {SweptValues.Exact(value, scenario)}"
        );
        return $"It sets {string.Join(", ", settings)}.";
    }

    private string NameOf(int goal) => SearchTerms.NameOf(_question, answer, goal);
}
