namespace Overton.Studies.NetworkFiles;

/// <summary>Refuses tables whose first two columns may not be the two ends of an edge.</summary>
internal sealed class ColumnDoubts(EdgeTable table, Sheet sheet, NetworkOptions options, EdgeCollector edges)
{
    public const string AdjacencyList =
        "this looks like an adjacency list, which is not read; save it with one edge a line (write_edgelist in "
        + "NetworkX), or if each line is one edge already, say so with columns = [1, 2]";

    public const string NameThem = "name the two columns of ids with columns = [FROM, TO], by name or by number from 1";
    private const int ColumnsCompared = 5;

    /// <summary>Fewer rows often count from 0 by chance.</summary>
    private const int FewestIndexed = 5;

    /// <summary>A field more than the header has could be the last of a row, or the first.</summary>
    public void CheckWidth()
    {
        if (
            table.Header is { } header
            && table.Rows.All(row => row.Width == header.Width + 1 && !row[header.Width].IsDictionary)
            && ColumnSurvey.Of(table.Rows, 0, 1)[0] is { NeverRepeats: true, AreNumbers: true }
        )
        {
            throw edges.Refusal(
                header.Line,
                "each row has one field more than the header, which may be a row number; give every column a name"
            );
        }
    }

    public void CheckIdsFrom(int first)
    {
        if (table.Header is { } header)
        {
            CheckNames(header, first);
            var third = table.KeyOf(first + 2);
            var isAttribute = ColumnNames.IsAmount(third) || ColumnNames.IsTime(third) || third == "type";
            if (header.Width > first + 2 && !isAttribute)
            {
                CheckValues(Survey(first, header.Width - first), first);
            }

            return;
        }

        var widths = table.Rows.Select(row => row.Width - first).ToHashSet();
        if (widths.Any(width => width > 2))
        {
            var columns = Survey(first, widths.Max());
            CheckAdjacencyList(columns, widths);
            CheckSpacesInNames(columns, widths);
            CheckValues(columns, first);
        }
    }

    private ColumnSurvey[] Survey(int first, int count) =>
        ColumnSurvey.Of(table.Rows, first, Math.Min(count, ColumnsCompared));

    private void CheckValues(ColumnSurvey[] columns, int first)
    {
        if (WhyNotIds(columns, first) is { } reason)
        {
            throw edges.Refusal(0, $"{reason}, so the first two columns may not be the ends of an edge; {NameThem}");
        }
    }

    private bool ListsNodes(int first)
    {
        var columns = Survey(first, 2);
        var sharesNone = columns[0].SharedWith(columns[1]) == 0 && columns[1].Distinct > 1;
        return columns[0].NeverRepeats && (table.KeyOf(first + 1) == "label" || sharesNone);
    }

    private void CheckAdjacencyList(ColumnSurvey[] columns, HashSet<int> widths)
    {
        var hasColons = table.Rows.All(row => row[0].Text.EndsWith(':') || row[1].Text is ":" or "->");
        var isRagged =
            widths.Count > 1 && columns[0].NeverRepeats && !table.Rows.Any(row => row[row.Width - 1].IsDictionary);
        var namesPeople = columns[2].SharedWith(columns[0]) + columns[2].SharedWith(columns[1]) > 0;
        if (hasColons || (isRagged && (namesPeople || columns[2].AreNumbers == columns[1].AreNumbers)))
        {
            throw edges.Refusal(0, AdjacencyList);
        }
    }

    private void CheckSpacesInNames(ColumnSurvey[] columns, HashSet<int> widths)
    {
        if (sheet.Separator != RowSplitter.Whitespace || Array.TrueForAll(columns, column => column.AreNumbers))
        {
            return;
        }

        var looksLikeEdges = columns[0].AreNumbers && columns[1].AreNumbers;
        looksLikeEdges |= widths.Count == 1 && columns[0].SharedWith(columns[1]) > 0;
        var suspect = table.Rows.FirstOrDefault(row =>
            row.Width > 2
            && !row[2].IsDictionary
            && (row[row.Width - 1].IsDictionary || (!looksLikeEdges && row[2].IsWord && !row[2].IsQuoted))
        );
        if (suspect is not null)
        {
            throw edges.Refusal(
                suspect.Line,
                "spaces part the fields, and the names seem to hold spaces too; save the file with tabs or commas "
                    + "between the fields, or if no name holds a space, "
                    + NameThem
            );
        }
    }

    private void CheckNames(Row header, int first)
    {
        var key = table.KeyOf(first);
        var next = table.KeyOf(first + 1);
        if (ColumnNames.IsNode(key) && !ColumnNames.Relation().IsMatch(next) && ListsNodes(first))
        {
            throw edges.Refusal(
                0,
                $"this looks like a table of nodes, not of edges; give the table of edges, or if this is it, {NameThem}"
            );
        }

        if (ColumnNames.IsWeight(key) || ColumnNames.IsWeight(next))
        {
            throw edges.Refusal(header.Line, $"two columns of ids must come before the weight; or {NameThem}");
        }

        if (ColumnNames.IsTime(key) || ColumnNames.IsTime(next))
        {
            throw edges.Refusal(header.Line, $"a time comes first or second, where ids are expected; {NameThem}");
        }

        if (header[first].IsEmpty && Survey(first, 1)[0] is { NeverRepeats: true } labels)
        {
            if (header.Cells.Count(name => labels.Holds(name.Text)) >= 2)
            {
                throw edges.Refusal(
                    header.Line,
                    "this looks like an adjacency matrix, but it is not a square of numbers; "
                        + "format = \"matrix\" says where"
                );
            }

            throw edges.Refusal(header.Line, $"the first column has no name, and never repeats; {NameThem}");
        }
    }

    /// <summary>
    /// A tree may list its people in order too, but has no loops or weights of 0, and its weights seldom match its ids.
    /// </summary>
    private bool IsUnnamedIndex(ColumnSurvey[] columns)
    {
        var start = columns[0].Holds("0") ? 0 : 1;
        var counts = table.Rows.Index().All(row => row.Item[0].Text == $"{start + row.Index}" && row.Item[2].IsWhole);
        if (!counts || !columns[0].NeverRepeats || sheet.Separator == RowSplitter.Whitespace)
        {
            return false;
        }

        var isNoTree = columns[2].Holds("0") || table.Rows.Any(row => row[0].Text == row[1].Text);
        var isAsPandasWrites = start == 0 && columns[0].Distinct >= FewestIndexed && columns[2].Distinct > 1;
        return isNoTree || isAsPandasWrites || (columns[2].Distinct >= 10 && columns[1].LikenessTo(columns[2]) >= 0.25);
    }

    private string? WhyNotIds(ColumnSurvey[] columns, int first)
    {
        if (options.Weight?.Number == first + 3 || table.Rows.Take(1).Any(row => row[first + 2].IsDictionary))
        {
            return null;
        }

        var likeness = columns[0].LikenessTo(columns[1]);
        var isFirstApart =
            (columns[0].AreNumbers && columns[1].AreWords && columns[2].AreWords)
            || (columns[0].AreNumbers && columns[0].AreQuoted && !columns[1].AreQuoted);
        var isThirdLikeSecond = columns[1].AreNumbers == columns[2].AreNumbers && table.Header is not null;
        var isKeyLike = likeness == 0 && isThirdLikeSecond && columns[1].Distinct > 1;
        if (columns[0].NeverRepeats && (isFirstApart || isKeyLike || ColumnNames.IsRowId(table.KeyOf(first))))
        {
            return "the first column never repeats, as in a table of nodes or where it numbers the rows";
        }

        if (table.Header is null && IsUnnamedIndex(columns))
        {
            return "the first column counts the rows";
        }

        var isStar = columns[0].Distinct == 1 || columns[1].Distinct == 1;
        for (var other = 2; other < columns.Length; other++)
        {
            // A few small weights match a few small ids by chance.
            var couldBeWeights = table.Header is null && columns[other].AreNumbers && (likeness > 0 || isStar);
            var leastShared = couldBeWeights ? 10 : 3;
            var rivals = likeness == 0 ? other : 2;
            for (var one = 0; one < rivals; one++)
            {
                var rivalLikeness = columns[one].LikenessTo(columns[other]);
                if (
                    rivalLikeness >= 0.5
                    && rivalLikeness > 2 * likeness
                    && columns[one].SharedWith(columns[other]) >= leastShared
                )
                {
                    return $"columns {table.Show(first + one)} and {table.Show(first + other)} share more values";
                }
            }
        }

        return null;
    }
}
