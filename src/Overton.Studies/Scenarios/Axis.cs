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
}
