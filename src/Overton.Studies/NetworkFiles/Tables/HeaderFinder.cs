using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>An edge list's header, if it has one, and the rows below it.</summary>
internal sealed record EdgeTable(Row? Header, IEnumerable<Row> Rows, int FirstLine)
{
    /// <summary>Empty for a column without a name.</summary>
    public string KeyOf(int column) => Header?[column].Key ?? "";

    /// <summary>As an option would name the column.</summary>
    public string AsOption(int column) =>
        Header is { } header
        && !header[column].IsEmpty
        && ColumnChooser.Named(header, header[column].Text).Count == 1
        && Show(column) == header[column].Text
        && !header[column].Text.AsSpan().ContainsAny('"', '\\')
            ? $"\"{header[column].Text}\""
            : $"{column + 1}";

    public string Show(int column) =>
        Header is null || Header[column].IsEmpty ? $"{column + 1}" : Problems.Show(Header[column].Text);
}

/// <summary>Finds where the titles and the header end, and the edges begin.</summary>
internal sealed class HeaderFinder(Sheet sheet, NetworkOptions options, EdgeCollector edges)
{
    private const int MostTitleRows = 5;
    private const int FewestRowsOfADoubt = 5;

    /// <summary>Enough to know the header by. Whether the column is left out is judged on all rows.</summary>
    private const int RowsOfAnIndex = 1000;

    private readonly List<Row> _top = [.. sheet.Rows.Take(MostTitleRows + 2)];

    public EdgeTable Find()
    {
        if (options.Header == false || _top.Count == 0)
        {
            return new EdgeTable(null, sheet.Rows, 0);
        }

        var candidates = _top.Take(MostTitleRows + 1).ToList();
        if (
            (candidates.Find(HasChosenNames) ?? candidates.Find(row => ColumnNames.FindPair(row) is not null)) is
            { } named
        )
        {
            return Under(named);
        }

        var titles = _top.Take(MostTitleRows).TakeWhile(IsTitle).Count();
        if (titles == _top.Count)
        {
            return new EdgeTable(null, sheet.Rows, 0);
        }

        var first = _top[titles];
        if (LastWordsAboveNumbers(titles) is { } header)
        {
            return Under(header);
        }

        return options.Header == true || IsHeader(first)
            ? Under(first)
            : new EdgeTable(null, sheet.Rows.Skip(titles), first.Line);
    }

    /// <summary>Whether the cells are 0, 1, 2 and so on, as pandas names columns that have no names.</summary>
    private static bool AreDefaultNames(IEnumerable<Cell> cells) =>
        cells.Index().All(cell => cell.Item.Text == $"{cell.Index}");

    private static bool IsTitle(Row row) => row.Filled < 2 && !row.Used.Any(cell => cell.IsNumber) && !row.HasOpenQuote;

    private bool HasChosenNames(Row row)
    {
        var names = new[] { options.FromColumn?.Name, options.ToColumn?.Name }.OfType<string>().ToList();
        return names.Count > 0 && names.TrueForAll(name => ColumnChooser.Named(row, name).Count > 0);
    }

    /// <summary>Files that were joined end to end repeat their header.</summary>
    private IEnumerable<Row> Below(Row header) =>
        sheet.Rows.Where(row => row.Line > header.Line && !(header[1].IsWord && row.Repeats(header)));

    private EdgeTable Under(Row header)
    {
        var rows = Below(header);
        var names = LacksNameOfRowNames(header, rows) ? new Row(header.Line, [Cell.Empty, .. header.Cells]) : header;
        return new EdgeTable(names, rows, header.Line + 1);
    }

    /// <summary>R's write.table gives each row a name, and that column none.</summary>
    private static bool LacksNameOfRowNames(Row header, IEnumerable<Row> rows) =>
        rows.All(row => row.Cells.Length == header.Width + 1)
        && rows.All(row =>
            (row[0].IsQuoted && header[0].IsQuoted) || (row[0].IsWhole && row[1].IsWord && !row[2].IsNumber)
        )
        && rows.CountBy(row => row[0].Text).All(name => name.Value == 1);

    /// <summary>Above a column that holds only numbers, rows of words are no data.</summary>
    private Row? LastWordsAboveNumbers(int titles)
    {
        Row? header = null;
        for (var column = 0; column < 3 && header is null; column++)
        {
            var words = _top.Skip(titles).Take(MostTitleRows).TakeWhile(row => IsWordy(row, column)).ToList();
            var below = words.Count == 0 ? [] : Below(words[^1]);
            if (below.Any(row => IsText(row[column])) || !below.Any(row => row[column].Amount is not null))
            {
                continue;
            }

            // Several rows that share a name are edges between people with names.
            var names = words.SelectMany(row => row.Used.Take(2)).Where(cell => !cell.IsEmpty).ToList();
            var areEdges = words.Count > 1 && names.DistinctBy(cell => cell.Text).Count() < names.Count;
            var hasNumberedId = column < 2 && words[^1].Used.Take(2).Any(cell => cell.IsNumber);
            header = areEdges || hasNumberedId ? null : words[^1];
        }

        return header;
    }

    private static bool IsWordy(Row row, int column) => IsText(row[column]) && !row[column].IsDictionary;

    private static bool IsText(Cell cell) => cell is { IsWord: true, IsError: false, Truth: null };

    private bool IsHeader(Row first)
    {
        var below = Below(first);
        var names = first.Used.SkipWhile(cell => cell.IsEmpty).ToList();
        var start = first.Width - names.Count;
        if (
            start > 0
            && names.Count >= 2
            && below.Any()
            && below.Take(RowsOfAnIndex).All(row => row[start - 1].IsWhole)
        )
        {
            var isNamed = names.Where(cell => !ColumnNames.RowNumbers().IsMatch(cell.Text)).ToList();
            return AreDefaultNames(isNamed) || isNamed.TrueForAll(cell => !cell.IsNumber);
        }

        if (names.Count < 2 || !below.Any())
        {
            return false;
        }

        if (first[0].IsQuoted && LacksNameOfRowNames(first, below))
        {
            return true;
        }

        var areDefault = AreDefaultNames(names) && sheet.Separator != RowSplitter.Whitespace;
        if (AreDefaultNames(names) && below.All(row => !row[start].IsNumber && !row[start + 1].IsNumber))
        {
            return true;
        }

        if (!areDefault && !(names[0].IsWord && names[1].IsWord))
        {
            return false;
        }

        var pairs = sheet
            .Rows.Where(row => row.Line > first.Line)
            .Select(row => new[] { row[start].Text, row[start + 1].Text });
        var comesAgain = pairs.Any(pair => pair.Contains(names[0].Text) || pair.Contains(names[1].Text));
        var isHeader = !comesAgain && IsHeaderOfStrangers(first, names, pairs);
        if (areDefault && !isHeader)
        {
            DoubtDefaultNames(first, pairs);
        }

        return isHeader;
    }

    /// <summary>The row 0,1 is pandas' header, and also the first edge of many networks that count from 0.</summary>
    private void DoubtDefaultNames(Row first, IEnumerable<string[]> pairs)
    {
        var option = first.Width > 2 ? "header = true (and weight = 3, if that column holds weights)" : "header = true";

        // A chain or a tree may well start with someone who has one edge.
        var ids = pairs.SelectMany(pair => pair);
        if (!ids.Contains("0") && pairs.Count() >= Math.Max(FewestRowsOfADoubt, ids.Distinct().Count()))
        {
            throw edges.Refusal(
                first.Line,
                $"{first.Shown}: this could be the header that pandas writes, or an edge, though 0 never comes again; "
                    + $"say which with {option} or header = false"
            );
        }

        edges.Note($"line {first.Line} read as an edge, but if it is the header that pandas writes, set {option}");
    }

    /// <summary>Judges a first row whose two names never come again.</summary>
    private bool IsHeaderOfStrangers(Row first, List<Cell> names, IEnumerable<string[]> pairs)
    {
        var degrees = pairs.SelectMany(pair => pair).CountBy(id => id).ToDictionary();
        var rows = degrees.Values.Sum() / 2;
        var usualNames = names
            .Take(2)
            .Count(name => ColumnNames.People().IsMatch(name.Key) && !HasNamesakes(name, degrees.Keys));
        if (usualNames == 2)
        {
            return true;
        }

        var isOnlyLonePair = rows >= 3 && !pairs.Any(pair => degrees[pair[0]] == 1 && degrees[pair[1]] == 1);
        var isDoubtful = names[0].IsNumber
            ? degrees.Keys.All(id => id.Length > 2)
            : usualNames == 1 || isOnlyLonePair || rows >= Math.Max(3, degrees.Count);
        if (isDoubtful)
        {
            throw edges.Refusal(
                first.Line,
                $"{first.Shown}: this could be a header or an edge; " + "say which with header = true or header = false"
            );
        }

        return false;
    }

    /// <summary>Beside user7, user1 is a person.</summary>
    private static bool HasNamesakes(Cell name, IEnumerable<string> ids) =>
        ids.Any(id => id.Length >= name.Text.Length && id.StartsWith(name.Text[..^1], StringComparison.Ordinal))
        && char.IsAsciiDigit(name.Text[^1]);
}
