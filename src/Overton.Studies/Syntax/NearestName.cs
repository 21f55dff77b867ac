namespace Overton.Studies.Syntax;

/// <summary>
/// Finds the name that a mistyped one was meant to be. A hint that changes the meaning is worse than none.
/// </summary>
internal static class NearestName
{
    /// <summary>A name this many edits away is always close enough to suggest.</summary>
    private const int CloseDistance = 2;

    /// <summary>A shorter text is part of too many names to point to one.</summary>
    private const int ShortestFragment = 3;

    private static readonly string[][] Opposites =
    [
        ["min", "max"],
        ["least", "most"],
        ["above", "below"],
        ["before", "after"],
        ["distant", "similar"],
        ["soft", "hard"],
    ];

    /// <summary>Null if none is close.</summary>
    public static string? Among(string name, IEnumerable<string> valid)
    {
        var typed = name.ToLowerInvariant();
        var candidates = OfSameOwner(typed, [.. valid]).Where(other => !AreOpposites(typed, other));
        var nearest = candidates.MinBy(other => Distance(typed, other));
        var farthestAllowed = Math.Max(CloseDistance, typed.Length / 2);
        return nearest is not null && Distance(typed, nearest) <= farthestAllowed ? nearest : null;
    }

    /// <summary>Whoever has named an arm or a group that exists means one of its keys.</summary>
    private static List<string> OfSameOwner(string typed, List<string> valid)
    {
        for (var dot = typed.LastIndexOf('.'); dot > 0; dot = typed.LastIndexOf('.', dot - 1))
        {
            var owner = typed[..(dot + 1)];
            var owned = valid.FindAll(other => other.StartsWith(owner, StringComparison.OrdinalIgnoreCase));
            if (owned.Count > 0)
            {
                return owned;
            }
        }

        return valid;
    }

    private static bool AreOpposites(string typed, string name)
    {
        static string? WordIn(string text, string[] pair) =>
            Array.Find(pair, word => text.Split('.', '_').Any(part => part.StartsWith(word, StringComparison.Ordinal)));

        return Opposites.Any(pair => WordIn(typed, pair) is { } word && (WordIn(name, pair) ?? word) != word);
    }

    private static int Distance(string typed, string name)
    {
        var isFragment = typed.Length >= ShortestFragment && name.Contains(typed, StringComparison.OrdinalIgnoreCase);
        return isFragment ? CloseDistance : EditDistance(typed, name.ToLowerInvariant());
    }

    /// <summary>Levenshtein's distance, keeping one row of its table.</summary>
    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                var byInsertingOrDeleting = Math.Min(row[j], row[j - 1]) + 1;
                var byReplacing = diagonal + (a[i - 1] == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(byInsertingOrDeleting, byReplacing);
            }
        }

        return row[^1];
    }
}
