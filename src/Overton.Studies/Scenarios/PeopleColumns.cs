using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The header of a file of people. Names are compared by their letters and digits alone.</summary>
internal sealed class PeopleColumns
{
    private readonly Dictionary<string, int> _columnOfName = [];

    public PeopleColumns(Row header, string file, int topics, Problems problems)
    {
        Header = header;
        Attitudes = [.. Enumerable.Range(1, topics).Select(topic => $"attitude_{topic}")];
        string[] allowed = ["id", "group", "self_weight", "pull", "soft_cost", "hard_cost", .. Attitudes];
        var place = new Place(file, header.Line);
        foreach (var (column, cell) in header.Used.Index())
        {
            if (column == 0 && IsOfRowNames(cell))
            {
                continue;
            }

            if (Array.Find(allowed, each => new Cell(each).Key == cell.Key) is not { } name)
            {
                var shown = cell.IsEmpty ? $"column {column + 1}" : cell.Text;
                var listed = string.Join(", ", allowed);
                problems.Add(place, shown, $"unknown column; the first row names the columns, and allows {listed}");
            }
            else if (!_columnOfName.TryAdd(name, column))
            {
                problems.Add(place, name, "this column is given twice");
            }
        }
    }

    public Row Header { get; }

    /// <summary>The names of the columns of first attitudes, one for each topic.</summary>
    public IReadOnlyList<string> Attitudes { get; }

    public bool Has(string name) => _columnOfName.ContainsKey(name);

    /// <summary>Empty if the file lacks the column.</summary>
    public Cell CellOf(Row row, string name) => row[_columnOfName.GetValueOrDefault(name, -1)];

    /// <summary>R and pandas write the numbers of the rows under no name.</summary>
    private static bool IsOfRowNames(Cell cell) => cell.IsEmpty || cell.Key == "unnamed0";
}
