using Overton.Interventions;
using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;

namespace Overton.Reports.Pages;

/// <summary>What to know before trusting a search's finalists. Each is null if it does not apply.</summary>
internal sealed class SearchCautions(Scenario scenario, SearchAnswer answer)
{
    /// <summary>A value within this share of its range from an end is near that end.</summary>
    private const double Near = 0.02;

    private readonly SearchQuestion _question = scenario.Search!;

    /// <summary>A search that was not told to limit a lever's costs may well buy its calm with them.</summary>
    public string? CalmByExcess()
    {
        var buyers = answer.Finalists.Where(each => each.IsByExcess).ToList();
        if (buyers.Count == 0)
        {
            return null;
        }

        var costs = buyers.ConvertAll(each => each.Appraisal!.Verdict.Costs);
        var excesses = costs.SelectMany(each => each.Excesses).ToList();
        return $"{SearchTerms.Capital(SearchTerms.Named(buyers))} {CostSentences.Did(excesses)} in "
            + $"{Say.OutOf(excesses.Count, costs.Sum(each => each.Runs))} fresh runs, "
            + "and calm in such a run is no success. A limit on that cost would steer the search elsewhere.";
    }

    public string? CalmByDefinition()
    {
        var finalists = answer.Finalists.Where(each => each.IsByDefinition).ToList();
        return finalists.Count == 0
            ? null
            : $"The gain of {SearchTerms.Named(finalists)} is calm by definition: "
                + "it changes what is counted, and the runs do not show that free people share it.";
    }

    public string? StrictValues() =>
        answer.Finalists.All(each => each.Confirmed.SequenceEqual(each.AsCounted))
            ? null
            : "These estimates leave out any gain that free people and the untouched window do not share; "
                + "finalists.csv has them both ways.";

    public static string? Starts(Finalist leader) =>
        leader.Appraisal?.Verdict.Costs is { Started: > 0 } costs && costs.Started < costs.Runs
            ? $"Finalist {leader.Number} started in {Say.OutOf(costs.Started, costs.Runs)} fresh runs; "
                + "its values count the other runs too."
            : null;

    public string? EmptyValues()
    {
        var count = answer.Tried.Count(candidate => candidate.HasEmptyValues);
        var finalists = answer.Finalists.Where(each => each.HasEmptyValues).ToList();
        var ofSearch = $"{Say.Count(count, "candidate")} had runs with nothing to measure, and so ranked last.";
        string OfFinalists() =>
            $"{SearchTerms.Capital(SearchTerms.Named(finalists))} had fresh runs with nothing to measure, "
            + "which the estimates leave out.";
        var text = Say.Sentences(count > 0 ? ofSearch : null, finalists.Count > 0 ? OfFinalists() : null);
        return text.Length == 0 ? null : text;
    }

    public string? Luck()
    {
        var lucky = answer
            .Finalists.Where(each => each.Standing >= Standing.PerhapsBeyond && !each.IsByDefinition)
            .Where(each => SearchTerms.SeemedWithin(_question, each.Searched))
            .ToList();
        return lucky.Count == 0
            ? null
            : $"{SearchTerms.Capital(SearchTerms.Named(lucky))} seemed within during the search, "
                + "but not on fresh replicates, so that may have been luck.";
    }

    public string? RangeEnds(IEnumerable<Finalist> leaders)
    {
        List<string> clauses = [];
        foreach (var alike in leaders.GroupBy(OpenEndsNear).Where(alike => alike.Key != ""))
        {
            var lie = alike.Count() == 1 ? "lies" : "lie";
            clauses.Add($"{SearchTerms.Named([.. alike])} {lie} at or near {alike.Key}");
        }

        return clauses.Count == 0 ? null : $"A wider range may do better: {string.Join("; ", clauses)}.";
    }

    public string? Farthest()
    {
        var users = answer.Finalists.Where(UsesFarthest).ToList();
        return users.Count == 0
            ? null
            : $"In {SearchTerms.Named(users)}, position = \"farthest\" reads everyone's attitudes, silent ones too. "
                + "That is more than a platform could know.";
    }

    private static bool UsesFarthest(Finalist finalist)
    {
        var study = finalist.Scenario;
        var swept = study
            .SweptKeys.Where(key => key is ArmKey { Option: PositionOption })
            .SelectMany(key => study.Axes.SelectMany(axis => axis.ValuesOf(key.Name)));
        return swept.Contains(PositionOption.Farthest)
            || study.Arms[SearchRound.SearchedArm].Interventions.Any(intervention => intervention.AtFarthest);
    }

    private string OpenEndsNear(Finalist finalist) =>
        Say.List([.. _question.Keys.Zip(finalist.Searched.Values, OpenEndNear).OfType<string>()]);

    /// <summary>Null unless the value is near an end of its range, and the key allows values beyond that end.</summary>
    private string? OpenEndNear(SearchedKey key, object value)
    {
        if (key.Range is null)
        {
            return null;
        }

        foreach (var place in (double[])[0, 1])
        {
            var end = key.ValueAt(place);
            var margin = Math.Abs(Amount(key.ValueAt(Math.Abs(place - Near))) - Amount(end));
            var outward = Math.Sign(Amount(end) - Amount(key.ValueAt(1 - place)));
            if (Math.Abs(Amount(value) - Amount(end)) <= margin && CanPass(key, end, outward))
            {
                var side = outward > 0 ? "upper" : "lower";
                return $"the {side} end of {key.Key.Name} ({SweptValues.Exact(end, scenario)})";
            }
        }

        return null;
    }

    private bool CanPass(SearchedKey key, object end, int outward)
    {
        if (end is double number)
        {
            var step = key.Range!.Whole ? 1 : 1e-9 * Math.Max(1, Math.Abs(number));
            return key.Key.Domain.Contains(number + (outward * step));
        }

        return outward > 0 ? Amount(end) < Amount(scenario.Model.Duration) : Amount(end) > 0;
    }

    private double Amount(object value) => SweepScale.Amount(value, scenario.Model.Agents);
}
