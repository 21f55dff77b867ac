using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>
/// Keys that change together, and a row of values for each step. Cells combine a row from every axis.
/// </summary>
internal sealed record Axis(IReadOnlyList<SweptKey> Keys, IReadOnlyList<object[]> Rows, bool Together = false)
{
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
}
