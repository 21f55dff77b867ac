namespace Overton.Studies.NetworkFiles;

/// <summary>Finds a text file's separator, and gives its rows anew each time they are asked for.</summary>
internal static class TextRows
{
    /// <summary>Enough, since a later row that the separator does not split is refused.</summary>
    private const int RowsToSniff = 200;

    /// <summary>Semicolons outrank commas, which may be decimal.</summary>
    private const string Separators = "\t;,|";

    public static IEnumerable<Row> Read(NetworkInput input, char separator)
    {
        using var text = input.OpenLines();
        var splitter = new RowSplitter(text, separator, input.Name);
        while (splitter.Next() is { } row)
        {
            if ((row.Width > 0 || row.HasOpenQuote) && (row.Line > 1 || Declared(row.Text) is null))
            {
                yield return row;
            }
        }
    }

    public static char FindSeparator(NetworkInput input)
    {
        if (Declared(input.Head.Split('\r', '\n')[0]) is { } declared)
        {
            return declared;
        }

        foreach (var separator in Separators)
        {
            var rows = Read(input, separator).Where(row => !Comments.IsPlain(row)).Take(RowsToSniff).ToList();
            if (rows.Exists(row => !row[0].IsMarked))
            {
                rows.RemoveAll(row => row[0].IsMarked && row.Width < 2);
            }

            var split = rows.Count(row => row.Width > 1);
            var whole = rows.Count(row => row.Cells.Length == 1);
            if (split > 0 && split >= whole && !rows.TrueForAll(row => IsPartedBySpaces(row, separator)))
            {
                return separator;
            }
        }

        return RowSplitter.Whitespace;
    }

    /// <summary>Excel's first line, as in "sep=;".</summary>
    private static char? Declared(string line) =>
        line.Trim('"') is ['s', 'e', 'p', '=', var separator] ? separator : null;

    /// <summary>As in "1 2", a tab and a time, or in "ada bo 0,5".</summary>
    private static bool IsPartedBySpaces(Row row, char separator)
    {
        var parts = row[0].Text.Split(' ').Select(part => new Cell(part)).ToList();
        return separator switch
        {
            '\t' => parts.Count > 1 && parts.TrueForAll(part => part.IsWhole) && row[1].IsNumber,
            ',' => parts.Count == 3 && parts[2].IsWhole && row.Width <= 2 && !row[1].IsWord,
            _ => false,
        };
    }
}
