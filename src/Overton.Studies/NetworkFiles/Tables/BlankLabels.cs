namespace Overton.Studies.NetworkFiles;

/// <summary>Pivot tables and merged cells give an id once, and leave it blank in the rows below.</summary>
internal static class BlankLabels
{
    /// <exception cref="InputException">The left column of ids looks like that.</exception>
    public static void Check(EdgeTable table, IdColumns ids, EdgeCollector edges)
    {
        var left = Math.Min(ids.From, ids.To);
        var right = Math.Max(ids.From, ids.To);
        bool IsBlank(Row row) => row[left].IsEmpty && !row[right].IsMissing;

        var blanks = table.Rows.Count(IsBlank);
        if (blanks < 2 || table.Rows.First()[left].IsEmpty)
        {
            return;
        }

        var rows = table.Rows.Count();
        if (blanks >= EdgeCollector.LargeShare * rows || ColumnSurvey.Of(table.Rows, left, 1)[0].NeverRepeats)
        {
            throw edges.Refusal(
                table.Rows.First(IsBlank).Line,
                $"column {table.Show(left)} is blank in {blanks} of {rows} rows, as in a pivot table that gives each "
                    + "id once; fill the ids down (in Excel, Repeat All Item Labels), "
                    + "or delete those rows if they are no edges"
            );
        }
    }
}
