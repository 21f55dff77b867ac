namespace Overton.Studies.NetworkFiles;

/// <summary>Tells comments from rows whose first id starts with # or %, as a hashtag does.</summary>
internal static class Comments
{
    /// <summary>Whether it is a comment whatever the other rows hold.</summary>
    public static bool IsPlain(Row row)
    {
        var first = row[0].IsEmpty ? Array.FindIndex(row.Cells, cell => !cell.IsEmpty) : 0;
        if (first < 0 || !row[first].IsMarked)
        {
            return false;
        }

        // Spreadsheets call a column of row numbers "#".
        if (row[first].Text.Length == 1)
        {
            return row.Width < 3 || row.Text.Contains('\t') || row.Text.Contains("# ") || row.Text.Contains('%');
        }

        return row.Filled < 2 || row[first].Text[1] is ' ' or '#' or '\t' || ColumnNames.FindPair(row) is not null;
    }

    /// <summary>Whether it is a comment unless <see cref="MarksAreIds"/>.</summary>
    public static bool IsPossible(Row row) => row[0].IsMarked && row[0].Text.Length > 1;

    /// <param name="rows">Without plain comments.</param>
    /// <param name="file">For messages.</param>
    /// <exception cref="InputException">The rows could be either.</exception>
    public static bool MarksAreIds(IEnumerable<Row> rows, string file)
    {
        var others = rows.Where(row => !IsPossible(row));
        if (others.FirstOrDefault(row => row.Filled > 1) is not { } first)
        {
            return true;
        }

        HashSet<string> ids = [];
        var width = 0;
        foreach (var row in others)
        {
            width = Math.Max(width, row.Width);
            ids.Add(row[0].Text);
            ids.Add(row[1].Text);
        }

        var hasHeader = ColumnNames.FindPair(first) is not null;
        var hasMarkedIds = ids.Any(id => new Cell(id).IsMarked);
        Row? doubtful = null;
        foreach (var row in rows.Where(row => IsPossible(row) && row.Width <= width))
        {
            var bare = row[0].Text[1..];
            var isBelowFirst = row.Line > first.Line;
            if (hasMarkedIds || row[0].IsQuoted || row[1].IsMarked)
            {
                return true;
            }

            // An edge that was put out of use starts with an id like the others.
            if (new Cell(bare).IsNumber || ids.Contains(bare))
            {
                continue;
            }

            if (ids.Contains(row[1].Text) || (hasHeader && isBelowFirst && !row.Text.Contains(' ')))
            {
                return true;
            }

            doubtful ??= isBelowFirst && !row.Text.Contains(' ') ? row : null;
        }

        if (doubtful is not null)
        {
            throw InputException.At(
                file,
                doubtful.Line,
                $"{doubtful.Shown} could be a comment or an edge; "
                    + "put a space after the mark of a comment, or quotes around an id"
            );
        }

        return false;
    }
}
