namespace Overton.Studies.NetworkFiles;

/// <summary>Refuses a list of all pairs if the column that says which of them are tied would go unused.</summary>
internal static class AllPairs
{
    private const int MostColumns = 50;
    private const int MostNamed = 5;

    public static void Check(EdgeTable table, IdColumns ids, PairSurvey pairs, EdgeCollector edges)
    {
        if (pairs.Width <= 2 || !pairs.ListsAllPairs)
        {
            return;
        }

        var rows = table.Rows.Where(row => row[ids.From].Text != row[ids.To].Text);
        var amounts = Enumerable
            .Range(0, Math.Min(pairs.Width, MostColumns))
            .Where(column => !ids.Holds(column) && HoldsAmounts(table, rows, column))
            .ToList();
        var withZeros = amounts.FindAll(column => rows.Any(row => row[column].Amount == 0));
        var withGaps = amounts.FindAll(column => rows.Any(row => row[column].IsMissing));
        var ties = withZeros.Count > 0 ? withZeros : withGaps;

        // Where no pair is marked as untied, only weights are at stake.
        if (ties.Count == 0 && (amounts.Count == 0 || !edges.WantsWeights || pairs.Shared == 0))
        {
            return;
        }

        var named = (ties.Count > 0 ? ties : amounts).Take(MostNamed);
        var choices = string.Join(" or ", named.Select(column => $"weight = {table.AsOption(column)}"));
        var instead = edges.WantsWeights ? "" : " in place of weighted = false";
        var advice =
            ties.Count > 0
                ? $"says who is tied, with {choices}{instead}"
                : $"tells the ties apart, with {choices}, or if every pair is tied alike, set weighted = false";
        throw edges.Refusal(
            0,
            $"this looks like a list of all pairs of {pairs.People} people, in which every row would be an edge; "
                + $"name the column that {advice}"
        );
    }

    /// <summary>Numbers or truth values that differ, and are neither times nor the rows' own numbers.</summary>
    private static bool HoldsAmounts(EdgeTable table, IEnumerable<Row> rows, int column)
    {
        var key = table.KeyOf(column);
        if (ColumnNames.IsTime(key) || ColumnNames.IsRowId(key))
        {
            return false;
        }

        var cells = rows.Select(row => row[column]);
        var countsRows =
            cells.All(cell => cell.IsWhole)
            && cells.Zip(cells.Skip(1)).All(pair => pair.First.Number < pair.Second.Number);
        return cells.All(cell => !MatrixLayout.IsForeign(cell))
            && cells.DistinctBy(cell => cell.Text).Skip(1).Any()
            && !cells.Any(WeightChooser.IsUnixTime)
            && (!countsRows || ColumnNames.IsAmount(key));
    }
}
