using nietras.SeparatedValues;
using Overton.Studies.Files;
using Overton.Studies.Statistics;
using Overton.Studies.Tables;

namespace Overton.Studies.Questions;

/// <summary>A comparison as CSV: a row for each cell and quantity, then the pooled rows, which have no cell.</summary>
internal static class ComparisonTable
{
    public static void Write(ArmComparison comparison, TextWriter text, CancellationToken cancellation)
    {
        var columns = ColumnsOf(comparison.Pairs);
        using var writer = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        foreach (var row in RowsOf(comparison, cancellation))
        {
            using var line = writer.NewRow(CancellationToken.None);
            foreach (var (column, value) in columns.Columns.Zip(columns.ValuesOf(row)))
            {
                line[Csv.Format(column.Name)].Set(Csv.Format(value));
            }
        }
    }

    public static ColumnSet<Row> ColumnsOf(ArmPairs pairs)
    {
        var columns = new ColumnSet<Row>();
        columns.Add("cell", typeof(int), row => row.Cell + 1);
        columns.Add("arm", typeof(string), _ => pairs.ArmName);
        columns.Add("minus", typeof(string), _ => pairs.SubtractedName);
        if (pairs.GroupName is { } group)
        {
            columns.Add("group", typeof(string), _ => group);
        }

        columns.AddSweptKeys(pairs.Grid, row => row.SweptValues, pairs.Matters);
        columns.Add("measure", typeof(string), row => row.Difference.Quantity.MeasureName);
        columns.Add("topic", typeof(int), row => row.Difference.Quantity.Topic);
        columns.Add("pairs", typeof(long), row => row.Difference.Pairs);
        columns.Add("replicates", typeof(int), row => row.Difference.Replicates);
        columns.AddRounded("difference", row => row.Difference.Mean);
        columns.AddRounded("difference_low", row => row.Difference.Interval?.Low);
        columns.AddRounded("difference_high", row => row.Difference.Interval?.High);
        columns.Add("reading", typeof(string), row => row.Difference.ReadingInWords);
        return columns;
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

    public sealed record Row(int? Cell, object[]? SweptValues, Difference Difference);
}
