using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;

namespace Overton.Reports.Pages;

/// <summary>Which finalists of a search cannot be told apart, and which are beaten.</summary>
internal sealed class SearchComparison(SearchQuestion question, SearchAnswer answer)
{
    private readonly Dictionary<int, List<FinalistPair>> _pairsByFirst = answer
        .Pairs.GroupBy(pair => pair.First)
        .ToDictionary(group => group.Key, group => group.ToList());

    /// <summary>Null if there is no pair.</summary>
    public string? Method
    {
        get
        {
            if (answer.Pairs.Count == 0)
            {
                return null;
            }

            return question.Judge == Judge.Worst && answer.Cells > 1
                ? "Two finalists clearly differ if their intervals do not overlap."
                : "Finalists are compared by paired tests, corrected for the number of comparisons, "
                    + "so two can clearly differ although their intervals overlap.";
        }
    }

    /// <summary>−1 if the one is clearly lower on this objective, 1 if clearly higher, and otherwise 0.</summary>
    public int Sign(Finalist one, Finalist other, int objective) =>
        one.Number < other.Number ? PairOf(one, other).Signs[objective] : -PairOf(other, one).Signs[objective];

    /// <summary>Null for a lone finalist.</summary>
    public string? Ties()
    {
        if (answer.Pairs.Count == 0)
        {
            return null;
        }

        var names = question.Objectives.Select(goal => goal.Quantity.Name).ToList();
        var objectives = Say.List(names, "or");
        var sets = TiedSets();
        return sets switch
        {
            [] when answer.Pairs.Count == 1 => $"The two finalists clearly differ on {objectives}.",
            [] => $"Every two finalists clearly differ on {objectives}.",
            [var only] => $"The runs cannot tell {SearchTerms.Named(only)} apart on {objectives}.",
            _ => $"On {objectives}, the runs cannot tell apart the finalists within each of these sets: "
                + $"{string.Join("; ", sets.Select(SearchTerms.Numbers))}.",
        };
    }

    /// <summary>Names one winner for each finalist that is beaten. Null if none is.</summary>
    public string? Defeats()
    {
        var defeats = answer
            .Finalists.Where(loser => WinnerOver(loser) is not null)
            .GroupBy(loser => WinnerOver(loser)!.Number)
            .OrderBy(losers => losers.Key)
            .Select(losers => $"finalist {losers.Key} beats {SearchTerms.Numbers([.. losers])}")
            .ToList();
        if (defeats.Count == 0)
        {
            return null;
        }

        var lower = question.Objectives is [var only]
            ? $"clearly lower on {only.Quantity.Name}"
            : "clearly lower on one objective and not clearly higher on the other";
        var limits = question.Limits.Count == 0 ? "" : ", with a standing at least as good";
        return $"{SearchTerms.Capital(string.Join("; ", defeats))}. To beat is to be {lower}{limits}.";
    }

    private FinalistPair PairOf(Finalist first, Finalist second) =>
        _pairsByFirst[first.Number].First(pair => pair.Second == second.Number);

    private List<int> Signs(Finalist one, Finalist other) =>
        [.. Enumerable.Range(0, question.Objectives.Count).Select(objective => Sign(one, other, objective))];

    private bool AreTied(Finalist one, Finalist other) =>
        one.Number != other.Number && Signs(one, other).TrueForAll(sign => sign == 0);

    private bool Beats(Finalist winner, Finalist loser)
    {
        if (winner.Number == loser.Number || winner.Standing > loser.Standing || winner.HasFalseCalm)
        {
            return false;
        }

        var signs = Signs(winner, loser);
        return signs.Contains(-1) && !signs.Contains(1);
    }

    private Finalist? WinnerOver(Finalist loser) =>
        answer
            .Finalists.Where(winner => Beats(winner, loser))
            .OrderBy(winner => winner.Standing)
            .ThenBy(winner => winner.Confirmed[0].Value)
            .FirstOrDefault();

    /// <summary>
    /// Ties are not transitive, so sets may overlap. Every two in a set are tied, and every tie is in some set.
    /// </summary>
    private List<List<Finalist>> TiedSets()
    {
        List<List<Finalist>> sets = [];
        foreach (var pair in answer.Pairs.Where(pair => !pair.CanBeToldApart))
        {
            var set = answer.Finalists.Where(each => each.Number == pair.First || each.Number == pair.Second).ToList();
            if (sets.Exists(earlier => set.TrueForAll(earlier.Contains)))
            {
                continue;
            }

            foreach (var other in answer.Finalists)
            {
                if (set.TrueForAll(member => AreTied(member, other)))
                {
                    set.Add(other);
                }
            }

            sets.Add(set);
        }

        return sets;
    }
}
