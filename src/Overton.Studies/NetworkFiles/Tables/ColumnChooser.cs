using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Chooses the columns of ids: by the option, by name, or as the first two past row numbers.</summary>
internal sealed class ColumnChooser(EdgeTable table, Sheet sheet, NetworkOptions options, EdgeCollector edges)
{
    /// <summary>Exact names outrank those that differ in case.</summary>
    public static List<int> Named(Row header, string name)
    {
        var columns = Enumerable.Range(0, header.Width).ToList();
        var exact = columns.FindAll(column => header[column].Text == name);
        return exact.Count > 0
            ? exact
            : columns.FindAll(column => header[column].Text.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    public IdColumns Choose()
    {
        var doubts = new ColumnDoubts(table, sheet, options, edges);
        if (options.FromColumn?.Number is null)
        {
            doubts.CheckWidth();
        }

        if (options is { FromColumn: { } from, ToColumn: { } to })
        {
            var chosen = new IdColumns(Find(from, "columns"), Find(to, "columns"));
            return chosen.From != chosen.To ? chosen : throw edges.Refusal(0, "columns: both are the same column");
        }

        if (table.Header is { } header && ColumnNames.FindPair(header) is { } named)
        {
            // Such a header has already said who follows whom.
            var isTurned = ColumnNames.IsFollower(table.KeyOf(named.To)) && options.Direction == Direction.Follows;
            return isTurned ? new IdColumns(named.To, named.From) : named;
        }

        var first = 0;
        while (IsBlank(first) || HoldsRowNumbers(first))
        {
            first++;
        }

        doubts.CheckIdsFrom(first);
        return new IdColumns(first, first + 1) { AreByPlace = true };
    }

    public int Find(Choice choice, string option)
    {
        if (choice.Number is { } number)
        {
            return table.Rows.Any(row => row.Width >= number)
                ? number - 1
                : throw edges.Refusal(0, $"{option}: no row has anything in column {number}");
        }

        var name = Problems.Show(choice.Name!);
        if (table.Header is not { } header)
        {
            throw edges.Refusal(0, $"{option}: no header names a column {name}; give its number, counted from 1");
        }

        var allowed = string.Join(", ", Enumerable.Range(0, header.Width).Select(table.Show));
        return Named(header, choice.Name!) switch
        {
            [var only] => only,
            [] => throw edges.Refusal(header.Line, $"{option}: no column is named {name}; allowed: {allowed}"),
            _ => throw edges.Refusal(header.Line, $"{option}: several columns are named {name}; give its number"),
        };
    }

    public bool HoldsRowNumbers(int column)
    {
        if (table.Header is not { } header || header.Width < column + 3)
        {
            return false;
        }

        var name = header[column];

        // A matrix in long form has row and col, or pandas' level_0 and level_1, or index and variable.
        var isCoordinate = table.KeyOf(column + 1) is "y" or "x2" or "col" or "column" or "level1" or "variable";
        var isNamedSo = name.IsEmpty || (ColumnNames.RowNumbers().IsMatch(name.Text) && !isCoordinate);
        var leavesIds = !ColumnNames.IsWeight(table.KeyOf(column + 2)) || name.IsEmpty;
        return isNamedSo && leavesIds && table.Rows.All(row => row[column].IsWhole);
    }

    private bool IsBlank(int column) =>
        table.Rows.All(row => row[column].IsEmpty) && table.Rows.Any(row => row.Width > column + 2);
}
