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
    private const int MostInAnswer = 3;

    private readonly ThresholdQuestion _question = scenario.Threshold!;

    public string Question => $"What is the {Direction.Weakest} {Key} of “{Arm.Name}” that keeps {Goal}?";

    private Arm Arm => scenario.Arms[_question.Key.ArmIndex];

    private string Key => QuestionWords.NameInArm(_question.Key, scenario);

    private string Measured =>
        _question.Measure.IsOutcome ? Say.MeanOf(_question.Measure) : $"mean {PlainResult.NameOf(_question.Measure)}";

    private string Target =>
        _question.Measure.IsShare
            ? $"{Say.Number(100 * _question.Target, TargetDigits)}%"
            : Say.Number(_question.Target, TargetDigits);

    private string Noun => _question.Measure.IsOutcome ? "share" : "mean";

    private string Goal => $"the {Measured} at or under {Target}";

    /// <summary>The candidates with a gain that is not counted.</summary>
    private List<Candidate> Flattered => [.. answer.Tried.Where(each => each.MeanAsCounted.Value != each.Mean.Value)];

    private DirectionWords Direction =>
        _question.Key.Option.Effort switch
        {
            Effort.Earlier => new("latest", "later", "earlier"),
            Effort.Smaller => new("greatest", "greater", "less"),
            _ => new("least", "lesser", "more"),
        };

    public List<string> Answer() => [.. MostImportantFirst().OfType<string>().Take(MostInAnswer)];

    public List<string> Cautions()
    {
        string?[] cautions =
        [
            .. MostImportantFirst().OfType<string>().Skip(MostInAnswer),
            AppraisalSentences.OnAbsent(answer.Appraisal),
            StartSentence.Caution(Arm, answer.Starts),
            VerdictSentences.OnFeltGap([_question.Measure], Arm.HasLever),
        ];
        return [.. cautions.OfType<string>()];
    }

    public List<string> Details()
    {
        List<string?> sentences = [];
        if (answer is { Best: { } best, Appraisal: { } appraisal })
        {
            var verdict = AppraisalSentences.Of(appraisal, $"at {Name(best)}");
            sentences.Add(Say.Sentences(verdict.Lead, verdict.Text));
            sentences.Add(
                answer.Costs is { } costs
                    ? $"The cost at {Name(best)} was measured on fresh replicates. {CostSentences.Means(costs)}"
                    : null
            );
        }

        sentences.Add(answer.Best is null ? null : Ends());
        sentences.Add(answer.Found is { } found ? Confirmation(found) : null);
        if (Flattered.Count > 0)
        {
            sentences.Add("These figures leave out any gain that free people and the untouched window do not share.");
        }

        if (answer is { Reversal: null, SuspectedReversal: { } suspected })
        {
            sentences.Add(
                $"The runs cannot tell whether the response is monotone: {Shares(suspected)}, "
                    + "which among so many pairs may be chance."
            );
        }

        sentences.Add(StartSentence.Detail(Arm, answer.Starts));
        if (scenario.SharedThreads > 1)
        {
            sentences.Add(
                $"Replicates share their threads in blocks of {scenario.SharedThreads}, "
                    + "so intervals and tests take blocks as their units."
            );
        }

        return [.. sentences.OfType<string>()];
    }

    public string Name(Candidate candidate) => WithUnit(Amount(candidate), candidate);

    private static string MeanIn(Candidate candidate) =>
        candidate.Measure.IsOutcome
            ? Say.Percent(candidate.Mean)
            : SearchTerms.Estimate(candidate.Measure, candidate.Mean);

    private string Result(Candidate candidate)
    {
        var measure = candidate.Measure;
        var ending = measure == Quantity.Runaway ? "ran away" : $"ended {measure.Name}";
        return measure.IsOutcome
            ? $"{Say.OutOf(candidate.Runs.Sum(), candidate.Runs.Length)} {ending}, {MeanIn(candidate)}"
            : $"the {Measured} was {MeanIn(candidate)}";
    }

    private string?[] MostImportantFirst()
    {
        var seeming = SeemingSuccess();
        var reversal = answer.Reversal is { } pair
            ? $"But {Direction.Stronger} is not always better: {Shares(pair)}."
            : null;
        if (answer.Best is not { } best)
        {
            var nothing = NothingFound();
            return [.. nothing[..2], seeming, reversal, .. nothing[2..]];
        }

        var falseCalm = answer.Appraisal is null ? null : FalseCalm(answer.Appraisal, best);
        var result =
            answer.Appraisal is { OnSought: var verdict } && falseCalm is null
                ? $"At {Name(best)}, “{Arm.Name}” {PlainResult.Of(verdict, verdict)}."
                : null;
        return [falseCalm, Headline(best), result, reversal, seeming];
    }

    private string? FalseCalm(Appraisal appraisal, Candidate best)
    {
        var opening = $"{AppraisalSentences.NoSuccess}: at {Name(best)} the arm";
        var costs = appraisal.Verdict.Costs;
        if (appraisal.IsByExcess)
        {
            var runs = Say.OutOf(costs.Excesses.Count, costs.Runs);
            return $"{opening} {CostSentences.Did(costs.Excesses)} in {runs} runs.";
        }

        return appraisal.IsByDefinition
            ? $"{opening} is calm by definition, as {AppraisalSentences.OnlyCounted}."
            : null;
    }

    private string? SeemingSuccess()
    {
        var seeming = Flattered
            .Where(each => each.MeanAsCounted.Value <= _question.Target && each.ClearlyFails(_question.Target))
            .MinBy(each => each.Effort);
        return seeming is null
            ? null
            : $"The value {Name(seeming)} would seem to work, but that is calm by definition: "
                + $"{AppraisalSentences.OnlyCounted}.";
    }

    private string Headline(Candidate best)
    {
        var isWeakest = Amount(best) == Amount(_question.ValueAt(0));
        if (isWeakest && best.ClearlyWorks(_question.Target))
        {
            return $"Even the end of the range, {Name(best)}, is enough; the threshold, if any, lies beyond it.";
        }

        var sought = $"{Direction.Weakest} {Key} that is enough";
        var guess = WithUnit(KnownDigits(best), best);
        if (answer.Works is null)
        {
            return $"The runs cannot tell the {sought}, or whether there is one; the best guess is {guess}.";
        }

        return answer.Fails is null
            ? $"The runs cannot tell the {sought}, which may lie beyond the range; the best guess is {guess}."
            : $"The {sought} is about {guess}: "
                + $"{Name(answer.Fails)} clearly fails, and {Name(answer.Works)} clearly works.";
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
        var where = answer.Found is null ? "" : " on fresh runs";
        var seen = $"The lowest {Noun}{where} was at {Name(lowest)}, where {Result(lowest)}.";
        if (lowest.ClearlyFails(_question.Target))
        {
            return [$"Nothing in the range works, of the values tried{where}: no {Key} is enough.", seen];
        }

        List<string> sentences = [$"The runs cannot tell whether any {Key} in the range is enough.", seen];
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

    private double Amount(object value) => ThresholdFigures.AmountOf(value, scenario);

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
