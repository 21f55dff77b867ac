using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Ids are matched letter for letter, so a slip makes an extra person. These are the signs of one.</summary>
internal static class IdDoubts
{
    /// <summary>A warning if some ids differ only in letter case, or in how an accent is encoded.</summary>
    public static string? Lookalikes(string file, IReadOnlyList<string> ids)
    {
        var groups = ids.Distinct().GroupBy(Accents.Fold).Where(group => group.Count() > 1).ToList();
        if (groups.Count == 0)
        {
            return null;
        }

        var one = groups[0].First();
        var other = groups[0].ElementAt(1);
        var how = one.Equals(other, StringComparison.OrdinalIgnoreCase) ? "letter case" : "how an accent is encoded";
        var more = groups.Count > 1 ? $" ({groups.Count} names have such twins)" : "";
        return $"{file}: the ids {Problems.Show(one)} and {Problems.Show(other)} differ only in {how}, "
            + $"and count as two people{more}; if they are one, spell them alike";
    }

    public static IEnumerable<string> In(IReadOnlyList<string> ids)
    {
        var alike = ids.DistinctBy(Accents.Fold)
            .GroupBy(id => id.Trim('.', '@', '*').ToUpperInvariant())
            .FirstOrDefault(group => group.Count() > 1);
        if (alike is not null)
        {
            yield return $"note that {string.Join(" and ", alike.Take(2).Select(Problems.Show))} count as two people";
        }

        var words = ids.Where(id => !id.All(char.IsAsciiDigit)).ToList();
        if (words.Count > 0 && 2 * words.Count < ids.Count)
        {
            yield return $"note that most ids are whole numbers, but not {Problems.Show(words[0])}";
        }

        if (ids.FirstOrDefault(id => id.AsSpan().ContainsAnyInRange('\u0300', '\u036F')) is { } decomposed)
        {
            yield return $"note that {Problems.Show(decomposed)} has an accent as a separate character, "
                + "and will not match the usual spelling";
        }
    }
}
