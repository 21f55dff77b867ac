using System.Globalization;
using Overton.Interventions;
using Overton.Measures;
using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>Says what a threshold search found, and what its runs cannot tell.</summary>
internal sealed class ThresholdSentences(Scenario scenario, ThresholdAnswer answer)
{
    private const int TargetDigits = 10;

    private readonly ThresholdQuestion _question = scenario.Threshold!;

    private string Key => _question.Key.Name;

    private string Target =>
        _question.Measure.IsShare
            ? $"{Say.Number(100 * _question.Target, TargetDigits)}%"
            : Say.Number(_question.Target, TargetDigits);

    private string Noun => _question.Measure.IsOutcome ? "share" : "mean";

    private string Goal => $"the {Say.MeanOf(_question.Measure)} at or under {Target}";

    private DirectionWords Direction =>
        _question.Key.Option.Effort switch
        {
            Effort.Earlier => new("latest", "later", "earlier"),
            Effort.Smaller => new("greatest", "greater", "less"),
            _ => new("least", "lesser", "more"),
        };

    /// <summary>The first is the answer.</summary>
    public List<string> All()
    {
        var sentences = answer.Best is { } best ? Answer(best) : NothingFound();
        if (answer.Found is { } found)
        {
            sentences.Add(Confirmation(found));
        }

        var hasLever = scenario.Arms[_question.Key.ArmIndex].HasLever;
        string?[] cautions = [StrictValues(), AppraisalSentences.OnFeltGap([_question.Measure], hasLever, sentences)];
        sentences.AddRange(cautions.OfType<string>());
        if (answer.Reversal is { } reversal)
        {
            var more = Direction.Stronger;
            sentences.Add($"The response is not monotone, so {more} is not always better: {Shares(reversal)}.");
        }
        else if (answer.SuspectedReversal is { } suspected)
        {
            sentences.Add(
                $"The runs cannot tell whether the response is monotone: {Shares(suspected)}, "
                    + "which among so many pairs may be chance."
            );
        }

        if (scenario.SharedThreads > 1)
        {
            sentences.Add(
                $"Replicates share their threads in blocks of {scenario.SharedThreads}, "
                    + "so intervals and tests take blocks as their units."
            );
        }

        return sentences;
    }

    private static string MeanIn(Candidate candidate) =>
        candidate.Measure.IsOutcome
            ? Say.Percent(candidate.Mean)
            : SearchTerms.Estimate(candidate.Measure, candidate.Mean);

    private static string Result(Candidate candidate)
    {
        var measure = candidate.Measure;
        var ending = measure == Quantity.Runaway ? "ran away" : $"ended {measure.Name}";
        return measure.IsOutcome
            ? $"{Say.OutOf(candidate.Runs.Sum(), candidate.Runs.Length)} {ending}, {MeanIn(candidate)}"
            : $"the {Say.MeanOf(measure)} was {MeanIn(candidate)}";
    }

    private List<string> Answer(Candidate best)
    {
        if (answer.Appraisal is not { } appraisal)
        {
            return [Headline(best), Ends()];
        }

        var verdict = AppraisalSentences.Of(appraisal, $"at {Name(best)}");
        var price = answer.Costs is { } costs
            ? $"The cost at {Name(best)} was measured on fresh replicates. {CostSentences.Means(costs)}"
            : null;
        string?[] sentences =
        [
            Say.Sentences(FalseCalm(appraisal, best), Headline(best)),
            Say.Sentences(verdict.Lead, verdict.Text),
            price,
            Ends(),
        ];
        return [.. sentences.OfType<string>()];
    }

    private string? FalseCalm(Appraisal appraisal, Candidate best)
    {
        var opening = $"{AppraisalSentences.NoSuccess}: at {Name(best)} the arm";
        var costs = appraisal.Verdict.Costs;
        if (appraisal.IsByExcess)
        {
            return $"{opening} {CostSentences.Did(costs.Excesses)} in {Say.OutOf(costs.Excesses.Count, costs.Runs)} runs.";
        }

        return appraisal.IsByDefinition ? $"{opening} is calm by definition." : null;
    }

    /// <summary>Null unless some run has a gain that is not counted.</summary>
    private string? StrictValues()
    {
        var flattered = answer.Tried.Where(each => each.MeanAsCounted.Value != each.Mean.Value).ToList();
        if (flattered.Count == 0)
        {
            return null;
        }

        var seeming = flattered
            .Where(each => each.MeanAsCounted.Value <= _question.Target && each.ClearlyFails(_question.Target))
            .MinBy(each => each.Effort);
        return Say.Sentences(
            "These figures leave out any gain that free people and the untouched window do not share.",
            seeming is null ? null : $"With it, {Name(seeming)} would seem to work, but that is calm by definition."
        );
    }

    private string Headline(Candidate best)
    {
        var isWeakest = Amount(best) == Amount(_question.ValueAt(0));
        if (isWeakest && best.ClearlyWorks(_question.Target))
        {
            return $"Even the end of the range, {Key} = {Name(best)}, keeps {Goal}; "
                + "the threshold, if any, lies beyond it.";
        }

        var sought = $"{Direction.Weakest} {Key} that keeps {Goal}";
        var guess = WithUnit(KnownDigits(best), best);
        if (answer.Works is null)
        {
            return $"The runs cannot tell the {sought}, or whether there is one; the best guess is {guess}.";
        }

        return answer.Fails is null
            ? $"The runs cannot tell the {sought}, which may lie beyond the range; the best guess is {guess}."
            : $"The {sought} is about {guess}.";
    }

    /// <summary>
    /// Rounds at the first digit of the interval's width, or at the next that keeps the value inside the interval.
    /// </summary>
    private double KnownDigits(Candidate best)
    {
        var weakEnd = Amount(answer.Fails?.Value ?? _question.ValueAt(0));
        var strongEnd = Amount(answer.Works?.Value ?? _question.ValueAt(1));
        var least = Math.Min(weakEnd, strongEnd);
        var greatest = Math.Max(weakEnd, strongEnd);
        var value = Amount(best);
        if (value == 0 || least == greatest)
        {
            return value;
        }

        const int MostDigits = 4;
        var known = (int)(Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(greatest - least))) + 1;
        for (var digits = Math.Max(1, known); digits < MostDigits; digits++)
        {
            var rounded = double.Parse(Say.Number(value, digits), CultureInfo.InvariantCulture);
            var isFailure = answer.Fails is not null && rounded == weakEnd;
            if (least <= rounded && rounded <= greatest && !isFailure)
            {
                return rounded;
            }
        }

        return value;
    }

    private string Ends()
    {
        var weaker = Direction.Weaker;
        var below = answer.Fails is { } fails ? $"{Name(fails)} clearly fails" : $"no {weaker} one clearly fails";
        var above = answer.Works is { } works ? $"{Name(works)} clearly works" : "none clearly works";
        return $"Of the values tried on fresh replicates, {below}, and {above}, by their 95% intervals.";
    }

    private List<string> NothingFound()
    {
        var lastRound = answer.Tried.Where(candidate => candidate.Round == answer.Tried[^1].Round).ToList();
        var lowest = lastRound.MinBy(candidate => candidate.Mean.Value)!;
        var where = answer.Found is null ? "" : " on fresh replicates";
        var seen = $"The lowest {Noun}{where} was at {Name(lowest)}, where {Result(lowest)}.";
        if (lowest.ClearlyFails(_question.Target))
        {
            return [$"Nothing in the range works, of the values tried{where}: no {Key} keeps {Goal}.", seen];
        }

        List<string> sentences = [$"The runs cannot tell whether any {Key} in the range keeps {Goal}.", seen];
        if (lowest.ClearlyWorks(_question.Target))
        {
            sentences.Add(
                "The stronger values do not bear that out, so it may be luck; search a range that ends there."
            );
        }
        else if (lowest != answer.Found)
        {
            sentences.Add(WhatWouldTell(lowest));
        }

        return sentences;
    }

    private string Confirmation(Candidate found)
    {
        var result = $"The search picked the value {Name(found)} to test. On fresh replicates, {Result(found)}";
        if (found.ClearlyWorks(_question.Target))
        {
            return $"{result}, which confirms that it is enough.";
        }

        return found.ClearlyFails(_question.Target)
            ? $"{result}, so it is not enough."
            : $"{result}, so the runs cannot tell whether it is enough. {WhatWouldTell(found)}";
    }

    private string WhatWouldTell(Candidate candidate)
    {
        var setting = candidate.Round == Round.Confirmation ? "threshold.confirm" : "replicates";
        return candidate.ReplicatesToTell(_question.Target) is { } needed
            ? $"If that {Noun} held, {Say.Count(needed, "replicate")} would tell (set {setting})."
            : $"If that {Noun} held, it would be too near the target for any study to tell.";
    }

    private string Shares(Worsening pair) =>
        $"the {Noun} is {MeanIn(pair.Weaker)} at {Name(pair.Weaker)}, "
        + $"but {MeanIn(pair.Stronger)} at {Name(pair.Stronger)}";

    private double Amount(Candidate candidate) => Amount(candidate.Value);

    private double Amount(object value) => SweepScale.Amount(value, scenario.Model.Agents);

    private string Name(Candidate candidate) => WithUnit(Amount(candidate), candidate);

    private static string WithUnit(double amount, Candidate candidate)
    {
        var number = Say.Number(amount);
        if (candidate.Value is not ModelTime)
        {
            return number;
        }

        return number == "1" ? "1 year" : $"{number} years";
    }

    private sealed record DirectionWords(string Weakest, string Weaker, string Stronger);
}
