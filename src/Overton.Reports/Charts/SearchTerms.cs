using System.Globalization;
using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;

namespace Overton.Reports.Charts;

/// <summary>A search's limits, estimates and finalists in words, for its figures and its page alike.</summary>
internal static class SearchTerms
{
    private const int LimitDigits = 10;

    public static string Of(Standing standing) =>
        standing switch
        {
            Standing.ClearlyWithin => "clearly within",
            Standing.PerhapsWithin => "perhaps within",
            Standing.PerhapsBeyond => "perhaps beyond",
            _ => "clearly beyond",
        };

    /// <summary>"runaway at most 10%".</summary>
    public static string Limit(SearchGoal goal) => $"{goal.Quantity.Name} {Bound(goal)}";

    /// <summary>"at most 10%".</summary>
    public static string Bound(SearchGoal goal)
    {
        var amount = Say.Number(Factor(goal.Quantity) * goal.Limit!.Value, LimitDigits);
        var unit = goal.Quantity.IsShare ? "%" : "";
        return $"{(goal.IsFloor ? "at least" : "at most")} {amount}{unit}";
    }

    /// <summary>The worst of several cells is the lowest for a floor, and otherwise the highest.</summary>
    public static string NameOf(SearchQuestion question, SearchAnswer answer, int index)
    {
        var goal = question.Goals[index];
        var takesLowest = goal.IsFloor && question.Judge == Judge.Worst && answer.Cells > 1;
        return takesLowest ? $"{goal.Quantity.Name} (lowest cell)" : goal.Quantity.Name;
    }

    /// <summary>Shares are shown in percent.</summary>
    public static double Factor(Quantity quantity) => quantity.IsShare ? 100 : 1;

    /// <summary>"12.5% (7.3 to 20.6)". An interval of no width is left out.</summary>
    public static string Estimate(Quantity quantity, Measure measure)
    {
        if (double.IsNaN(measure.Value))
        {
            return "no value";
        }

        string Amount(double amount) => quantity.IsShare ? Points(amount) : Say.Number(amount, 3);
        var value = Amount(measure.Value) + (quantity.IsShare ? "%" : "");
        if (!double.IsFinite(measure.High - measure.Low))
        {
            return $"{value} (no interval)";
        }

        var low = Amount(measure.Low);
        var high = Amount(measure.High);
        return low == high ? value : $"{value} ({low} to {high})";
    }

    /// <summary>"finalist 2", "finalists 1, 2 and 4", or "finalists 1 to 6".</summary>
    public static string Named(IReadOnlyList<Finalist> finalists) =>
        $"{(finalists.Count == 1 ? "finalist" : "finalists")} {Numbers(finalists)}";

    public static string Numbers(IReadOnlyList<Finalist> finalists)
    {
        var numbers = finalists.Select(finalist => finalist.Number).Order().ToList();
        var isLongRun = numbers.Count > 3 && numbers[^1] - numbers[0] == numbers.Count - 1;
        return isLongRun ? $"{numbers[0]} to {numbers[^1]}" : Say.List([.. numbers.Select(number => $"{number}")]);
    }

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static bool SeemedWithin(SearchQuestion question, TriedCandidate candidate) =>
        question
            .Limits.Zip(candidate.Estimates.Skip(question.Objectives.Count), (limit, value) => limit.Excess(value))
            .All(excess => excess <= 0);

    /// <summary>The candidates that did not become finalists.</summary>
    public static IEnumerable<TriedCandidate> Unconfirmed(SearchAnswer answer) =>
        answer.Tried.ExceptBy(answer.Finalists.Select(finalist => finalist.Searched.Number), each => each.Number);

    /// <summary>A decimal finer than elsewhere, so that 10.4 does not seem to keep a limit of 10.</summary>
    private static string Points(double share) =>
        share is < 0.01 or > 0.99
            ? Say.Percent(share).TrimEnd('%')
            : (100 * share).ToString("0.#", CultureInfo.InvariantCulture);
}
