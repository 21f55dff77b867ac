namespace Overton.Studies.Syntax;

/// <summary>Collects what is wrong with some input, so that the user sees it all at once.</summary>
internal sealed class Problems
{
    private const int MostShown = 40;

    private readonly List<(Place Place, string Text)> _found = [];

    /// <summary>How often a problem was added, repeats included.</summary>
    public int Count { get; private set; }

    /// <summary>Shortens a user's text for a message, and keeps control characters away from the terminal.</summary>
    public static string Show(string text) =>
        string.Concat(text.Take(80).Select(letter => char.IsControl(letter) ? '?' : letter))
        + (text.Length > 80 ? "…" : "");

    /// <summary>"did you mean …? " for the closest of the valid names, or nothing if none is close.</summary>
    public static string Suggest(string name, IEnumerable<string> valid)
    {
        name = Show(name).ToLowerInvariant();
        var (nearest, distance) = valid
            .Select(other =>
                (
                    other,
                    Distance: name.Length > 2 && other.Contains(name, StringComparison.OrdinalIgnoreCase)
                        ? 2
                        : EditDistance(name, other.ToLowerInvariant())
                )
            )
            .DefaultIfEmpty(("", int.MaxValue))
            .MinBy(candidate => candidate.Item2);
        return distance <= Math.Max(2, name.Length / 2) ? $"did you mean {nearest}? " : "";
    }

    public void Add(Place place, string key, string message)
    {
        Count++;
        var problem = (
            place,
            string.Join(": ", new[] { place.ToString(), Show(key), message }.Where(part => part.Length > 0))
        );
        if (_found.Count <= MostShown && !_found.Contains(problem))
        {
            _found.Add(problem);
        }
    }

    public void AddUnknown(Place place, string key, IReadOnlyCollection<string> valid, string what = "key")
    {
        var suggestion = Suggest(key, valid);
        Add(
            place,
            key,
            $"unknown {what}; {(suggestion.Length > 0 ? suggestion.TrimEnd() : $"allowed: {string.Join(", ", valid)}")}"
        );
    }

    public void RefuseUnknownKeys(Table table, params IReadOnlyCollection<string> valid)
    {
        foreach (
            var (key, node) in table.Entries.Where(entry =>
                !valid.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)
            )
        )
        {
            AddUnknown(node.Place, key, valid);
        }
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            var shown = _found.Take(MostShown).OrderBy(problem => problem.Place.Line).Select(problem => problem.Text);
            throw new InputException([
                .. _found.Count > MostShown ? shown.Append("… and more; mend these first") : shown,
            ]);
        }
    }

    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
