using Overton.Studies.Files;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Tables;

/// <summary>
/// A table's columns. Each is a name and a function together, so a header cannot fall out of step with its rows.
/// </summary>
internal sealed class ColumnSet<TRow>
{
    private readonly List<Column> _columns = [];
    private readonly List<Func<TRow, object?>> _values = [];

    public IReadOnlyList<Column> Columns => _columns;

    public void Add(string name, Type type, Func<TRow, object?> value) => Add(new Column(name, type), value);

    public void Add(Column column, Func<TRow, object?> value)
    {
        _columns.Add(column);
        _values.Add(value);
    }

    public void AddFlag(string name, Func<TRow, bool?> holds) =>
        Add(new Column(name, typeof(int)) { IsFlag = true }, row =>
            holds(row) is { } known ? Convert.ToInt32(known) : null
        );

    /// <summary>A column for each swept key; the function gives a row's <see cref="Grid.PlainValuesOf"/>.</summary>
    public void AddSweptKeys(Grid grid, Func<TRow, object[]?> sweptValues, Func<SweptKey, bool>? matters = null)
    {
        foreach (var (key, example) in grid.PlainValuesOf(0).Index())
        {
            if (matters?.Invoke(grid.Keys[key]) ?? true)
            {
                Add(grid.Keys[key].Name, example.GetType(), row => sweptValues(row)?[key]);
            }
        }
    }

    /// <summary>Only where replicates share their threads; the function gives a row's replicate.</summary>
    public void AddBlock(Grid grid, Func<TRow, int> replicate)
    {
        if (grid.Scenario.Units.AreBlocks)
        {
            Add("block", typeof(int), row => grid.Scenario.BlockOf(replicate(row)));
        }
    }

    /// <summary>A statistic, cut to the places that are not noise.</summary>
    public void AddRounded(string name, Func<TRow, double?> value) =>
        Add(name, typeof(double), row => Csv.Rounded(value(row)));

    /// <summary>Three columns: NAME, NAME_low and NAME_high.</summary>
    public void AddInterval(string name, Func<TRow, Measure?> interval)
    {
        // An interval can be costly, and the three columns of a row are asked for in turn.
        Measure? latest = null;
        AddRounded(name, row =>
        {
            latest = interval(row);
            return latest?.Value;
        });
        AddRounded($"{name}_low", _ => latest?.Low);
        AddRounded($"{name}_high", _ => latest?.High);
    }

    public object?[] ValuesOf(TRow row) => [.. _values.Select(value => value(row))];

    public void WriteCsv(OutputFolder folder, string name, IEnumerable<TRow> rows) =>
        Csv.Write(folder, name, _columns.ConvertAll(column => column.Name), rows.Select(ValuesOf));

    public void WriteParquet(OutputFolder folder, string name, IEnumerable<TRow> rows) =>
        ParquetTable.Write(folder, name, _columns, rows.Select(ValuesOf));
}
