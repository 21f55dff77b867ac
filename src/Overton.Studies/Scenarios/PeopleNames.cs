using System.Globalization;
using Overton.Studies.NetworkFiles;

namespace Overton.Studies.Scenarios;

/// <summary>One way to call the people of a network: by their nodes' ids, or by the names that tables give.</summary>
internal sealed class PeopleNames(PeopleMatch kind, IReadOnlyList<string> names)
{
    private readonly ILookup<string, int> _exact = Enumerable.Range(0, names.Count).ToLookup(person => names[person]);
    private readonly ILookup<string, int> _respelled = Enumerable
        .Range(0, names.Count)
        .ToLookup(person => Respelled(names[person]));

    public PeopleMatch Kind => kind;

    /// <summary>In the order of the people's numbers.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>pandas writes 12.0 for the id 12, and R writes 1e+05.</summary>
    public static string Respelled(string id)
    {
        var isFloat = id.AsSpan().ContainsAny('.', '+') && !IdSpellings.IsRounded(id);
        return isFloat && new Cell(id).Number is { } number && double.IsInteger(number)
            ? number.ToString("F0", CultureInfo.InvariantCulture)
            : id;
    }

    /// <summary>Everyone who is called so.</summary>
    public List<int> Find(string id)
    {
        var plain = _exact.Contains(id) ? id : Respelled(id);
        return [.. _exact.Contains(plain) ? _exact[plain] : _respelled[plain]];
    }

    public int CountFound(IEnumerable<PersonRow> rows) => rows.Count(row => Find(row.Id.Text).Count > 0);
}
