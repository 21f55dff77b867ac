namespace Overton.Studies.NetworkFiles;

/// <summary>Where a square matrix has its labels and its numbers.</summary>
/// <param name="People">One for each column.</param>
/// <param name="Rows">Without the header.</param>
/// <param name="FirstColumn">1 if each row starts with its label, and otherwise 0.</param>
/// <param name="HasHeader">Whether the columns have labels.</param>
internal sealed record MatrixLayout(List<string> People, IEnumerable<Row> Rows, int FirstColumn, bool HasHeader)
{
    public int Size => People.Count;

    /// <summary>Null unless the table is square, and its rows and columns have the same labels, if any.</summary>
    public static MatrixLayout? Find(Sheet sheet, NetworkOptions options)
    {
        var rows = sheet.Rows.SkipWhile(row => row.Filled < 2);
        if (rows.FirstOrDefault() is not { } top)
        {
            return null;
        }

        var count = rows.Take(top.Width + 2).Count();
        var body = rows.Skip(1);
        if (options.Header != false && (count == top.Width || count == top.Width + 1))
        {
            var labels = top.Used.Skip(top.Width + 1 - count).Select(cell => cell.Text).ToList();
            if (HoldsNumbers(body, 1, labels.Count) && MatchLabels(labels, body) is { } people)
            {
                var couldBeBare = count == top.Width && top[0].IsNumber && options.Header is null;
                if (!couldBeBare)
                {
                    return new MatrixLayout(people, body, 1, HasHeader: true);
                }
            }

            var isHeader = top.Used.All(cell => cell.IsWord) || top.Used.All(cell => cell.IsWhole);
            if (
                count > top.Width
                && isHeader
                && labels.Distinct().Count() == top.Width
                && HoldsNumbers(body, 0, top.Width)
            )
            {
                return new MatrixLayout(labels, body, 0, HasHeader: true);
            }
        }

        if (options.Header != true && count == top.Width - 1 && WithRowLabelsOnly(rows, count) is { } labelled)
        {
            return labelled;
        }

        var numbers = Enumerable.Range(1, top.Width).Select(number => $"{number}").ToList();
        var isBare = options.Header != true && count == top.Width && HoldsNumbers(rows, 0, count);
        return isBare ? new MatrixLayout(numbers, rows, 0, HasHeader: false) : null;
    }

    /// <summary>Each row's numbers, where 0 stands for a cell without one.</summary>
    public IEnumerable<double[]> Values() =>
        Rows.Select(row => Enumerable.Range(FirstColumn, Size).Select(column => row[column].Amount ?? 0).ToArray());

    public bool IsBinary() => Values().All(row => Array.TrueForAll(row, value => value is 0 or 1));

    public bool HasEmptyDiagonal() => Values().Index().All(row => row.Item[row.Index] == 0);

    /// <summary>Whether no matrix holds such a cell. An error is refused later, by its line.</summary>
    public static bool IsForeign(Cell cell) => cell is { IsWord: true, Truth: null, IsError: false, Text: not "-" };

    /// <summary>A short edge list has this shape too, so the numbers must speak for a matrix.</summary>
    private static MatrixLayout? WithRowLabelsOnly(IEnumerable<Row> rows, int count)
    {
        if (count <= 3 || !HoldsNumbers(rows, 1, count))
        {
            return null;
        }

        var matrix = new MatrixLayout([.. rows.Select(row => row[0].Text).Distinct()], rows, 1, HasHeader: false);
        return matrix.Size == count && (matrix.IsBinary() || matrix.HasEmptyDiagonal()) ? matrix : null;
    }

    private static bool HoldsNumbers(IEnumerable<Row> rows, int first, int count) =>
        rows.All(row =>
            row.Width <= first + count && row.Cells.Length >= first + count && !row.Used.Skip(first).Any(IsForeign)
        );

    /// <summary>The people in the order of the columns; null if the rows name others.</summary>
    private static List<string>? MatchLabels(List<string> columns, IEnumerable<Row> body)
    {
        var rows = body.Select(row => row[0].Text).ToList();
        if (rows.Count < 2 || rows.Distinct().Count() < rows.Count || rows.Contains(""))
        {
            return null;
        }

        if (rows.ToHashSet().SetEquals(columns))
        {
            return columns;
        }

        // R writes "Ada Oak" above a column as Ada.Oak, and 12 as X12 or V12.
        var keys = columns.ConvertAll(label => new Cell(label).Key);
        var areMangled = rows.Select(label => new Cell(label).Key)
            .Index()
            .All(row =>
                keys[row.Index] == row.Item || keys[row.Index] == $"x{row.Item}" || keys[row.Index] == $"v{row.Item}"
            );
        return areMangled ? rows : null;
    }
}
