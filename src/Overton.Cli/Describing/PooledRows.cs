using System.Globalization;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;

namespace Overton.Cli.Describing;

/// <summary>
/// The rows without a cell in a study's tables of verdicts and scores. They are read back from the tables, so that
/// describing a folder neither sorts its runs nor disagrees with its files.
/// </summary>
internal sealed class PooledRows(Grid grid, IReadOnlyDictionary<string, TableFile> tables)
{
    private const string Cell = "cell";

    public List<Dictionary<string, object?>> Verdicts => field ??= Read("verdicts");

    public List<Dictionary<string, object?>> Scores => Read("scorecard");

    public List<Dictionary<string, object?>> GroupScores => Read("scorecard_groups");

    private static object? Parse(string text, ColumnType type) =>
        type switch
        {
            _ when text.Length == 0 => null,
            ColumnType.Text => Csv.Unguard(text),
            ColumnType.Boolean => text == "1",
            _ => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null,
        };

    private List<Dictionary<string, object?>> Read(string name)
    {
        if (tables.GetValueOrDefault(name) is not { Csv: { } path, Columns: [{ Name: Cell }, ..] } table)
        {
            return [];
        }

        HashSet<string> ofCell = [Cell, .. grid.Keys.Select(key => key.Name)];
        List<Dictionary<string, object?>> rows = [];
        foreach (var fields in Csv.Read(path).Where(fields => fields is ["", _, ..]))
        {
            rows.Add([]);
            foreach (var (column, text) in table.Columns.Zip(fields).Where(pair => !ofCell.Contains(pair.First.Name)))
            {
                rows[^1][column.Name] = Parse(text, column.Type);
            }
        }

        return rows;
    }
}
