using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>
/// Keys that change together, and a row of values for each step. Cells combine a row from every axis.
/// </summary>
internal sealed record Axis(IReadOnlyList<SweptKey> Keys, IReadOnlyList<object[]> Rows, bool Together = false)
{
    /// <summary>Its rows were drawn at random, so they stand for others that were not.</summary>
    public bool IsSampled { get; init; }

    /// <summary>The same for axes of the same keys, in whatever order and case they were written.</summary>
    public string Title => string.Join(", ", Keys.Select(SortingName).Order(StringComparer.Ordinal));

    public Axis InOrderOfNames() => Of(Keys.OrderBy(SortingName, StringComparer.Ordinal));

    /// <summary>With some of its keys, and their values.</summary>
    public Axis Of(IEnumerable<SweptKey> keys)
    {
        var columns = keys.Select(key => Keys.ToList().IndexOf(key)).ToArray();
        return this with
        {
            Keys = Array.ConvertAll(columns, column => Keys[column]),
            Rows = [.. Rows.Select(row => Array.ConvertAll(columns, column => row[column]))],
        };
    }

    public bool Has(string key) => Keys.Any(swept => swept.Name == key);

    /// <summary>The key's value in each row; none if the axis lacks the key.</summary>
    public IEnumerable<object> ValuesOf(string key)
    {
        var columns = Enumerable.Range(0, Keys.Count).Where(column => Keys[column].Name == key);
        return columns.SelectMany(column => Rows.Select(row => row[column]));
    }

    /// <summary>Numbers beside a word become words too, so that tables and figures take the key as a choice.</summary>
    public Axis OfOneTypeAKey()
    {
        var keys = Keys.ToArray();
        var rows = Rows.Select(row => row.ToArray()).ToList();
        for (var column = 0; column < keys.Length; column++)
        {
            if (keys[column].Domain is not NumberDomain || rows.TrueForAll(row => row[column] is double))
            {
                continue;
            }

            var words = rows.ConvertAll(row => Domain.Format(row[column]));
            keys[column] = keys[column] with { Domain = new ChoiceDomain(words) };
            foreach (var (row, word) in rows.Zip(words))
            {
                row[column] = word;
            }
        }

        return this with
        {
            Keys = keys,
            Rows = rows,
        };
    }

    private static string SortingName(SweptKey key) => key.Name.ToLowerInvariant();
}
