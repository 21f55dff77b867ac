using nietras.SeparatedValues;
using Overton.Studies.Files;

namespace Overton.Studies.Questions;

/// <summary>A comparison as CSV: a row for each cell and quantity, then the pooled rows, which have no cell.</summary>
internal static class ComparisonTable
{
    public static void Write(ArmComparison comparison, TextWriter text, CancellationToken cancellation)
    {
        var columns = FieldsOf(comparison.Pairs);
        using var writer = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        foreach (var row in RowsOf(comparison, cancellation))
        {
            WriteRow(writer, columns, row);
        }
    }

    public static List<Column> ColumnsOf(ArmPairs pairs) =>
        FieldsOf(pairs).ConvertAll(field => new Column(field.Name, field.Type));

    private static void WriteRow(SepWriter writer, List<Field> columns, Row row)
    {
        using var line = writer.NewRow();
        foreach (var column in columns)
        {
            line[Csv.Format(column.Name)].Set(Csv.Format(column.ValueIn(row)));
        }
    }

    private static List<Field> FieldsOf(ArmPairs pairs)
    {
        List<Field> columns =
        [
            new("cell", typeof(int), row => row.Cell + 1),
            new("arm", typeof(string), _ => pairs.ArmName),
            new("minus", typeof(string), _ => pairs.SubtractedName),
        ];
        foreach (var (index, key) in pairs.Grid.Keys.Index().Where(entry => pairs.Matters(entry.Item)))
        {
            var type = pairs.Grid.PlainValuesOf(0)[index].GetType();
            columns.Add(new Field(key.Name, type, row => row.SweptValues?[index]));
        }

        return
        [
            .. columns,
            new("measure", typeof(string), row => row.Difference.Quantity.MeasureName),
            new("topic", typeof(int), row => row.Difference.Quantity.Topic),
            new("pairs", typeof(long), row => row.Difference.Pairs),
            new("replicates", typeof(int), row => row.Difference.Replicates),
            new("difference", typeof(double), row => Csv.Rounded(row.Difference.Mean)),
            new("difference_low", typeof(double), row => Csv.Rounded(row.Difference.Interval?.Low)),
            new("difference_high", typeof(double), row => Csv.Rounded(row.Difference.Interval?.High)),
            new("reading", typeof(string), row => row.Difference.ReadingInWords),
        ];
    }

    private static IEnumerable<Row> RowsOf(ArmComparison comparison, CancellationToken cancellation)
    {
        foreach (var cell in comparison.Pairs.Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            var values = comparison.Pairs.Grid.PlainValuesOf(cell);
            foreach (var difference in comparison.In(cell))
            {
                yield return new Row(cell, values, difference);
            }
        }

        foreach (var pooled in comparison.Pooled)
        {
            yield return new Row(Cell: null, SweptValues: null, pooled.Difference);
        }
    }

    private sealed record Row(int? Cell, object[]? SweptValues, Difference Difference);

    private sealed record Field(string Name, Type Type, Func<Row, object?> ValueIn);
}
