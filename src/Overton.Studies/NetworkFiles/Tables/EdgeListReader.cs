using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Reads a table with one edge a row, once its header and columns have been judged.</summary>
internal sealed class EdgeListReader
{
    private const int MostColumnsNamed = 30;

    private readonly HashSet<int> _filled = [];
    private readonly Sheet _sheet;
    private readonly EdgeCollector _edges;
    private readonly EdgeTable _table;
    private readonly IdColumns _ids;
    private readonly IdSpellings _spellings;
    private readonly int? _weight;
    private readonly string? _weightKey;
    private readonly int _type;
    private readonly int _directed;
    private readonly int _mostFields;
    private bool _statesDirection;
    private int _untied;
    private PairSurvey? _pairs;
    private bool _hasFoundWeight;
    private bool _hasSelfLoop;

    private EdgeListReader(Sheet sheet, NetworkOptions options, EdgeCollector edges)
    {
        _sheet = sheet;
        _edges = edges;
        _table = new HeaderFinder(sheet, options, edges).Find();

        var columns = new ColumnChooser(_table, sheet, options, edges);
        _ids = columns.Choose();
        BlankLabels.Check(_table, _ids, edges);
        CheckShape(options);
        if (options.Direction is null && StatedDirection.Of(sheet, _table, _ids, edges) is { } stated)
        {
            edges.FileDirection = stated;
        }

        edges.Note(DescribeColumns());
        _weight = new WeightChooser(_table, _ids, columns, options, edges).Choose();
        if (_weight is null && _table.Rows.Any(row => row.Width > 2))
        {
            AllPairs.Check(_table, _ids, Pairs, edges);
        }

        _weightKey = options.Weight?.Name;
        _spellings = new IdSpellings(_table.Rows, _ids);
        _type = _table.Header is null ? -1 : Array.FindIndex(_table.Header.Cells, cell => cell.Key == "type");
        _directed = Array.FindIndex(_table.Header?.Cells ?? [], cell => cell.Key is "directed" or "isdirected");

        var isChecked = edges.WantsWeights && (options.FromColumn?.Number is null || _weight is not null);
        _mostFields =
            _table.Header is { } header && isChecked ? Math.Max(header.Width, (_weight ?? 0) + 1) : int.MaxValue;
    }

    private PairSurvey Pairs => _pairs ??= new PairSurvey(_table.Rows, _ids);

    /// <summary>Ignoring the weights is no way out where they say who is not tied.</summary>
    private string WeightAdvice =>
        field ??=
            Pairs.ListsAllPairs || _table.Rows.Any(row => row[_weight ?? -1].Amount == 0)
                ? "0 stands for no edge"
                : "weighted = false ignores weights";

    public static void Read(Sheet sheet, NetworkOptions options, EdgeCollector edges) =>
        new EdgeListReader(sheet, options, edges).ReadRows();

    private void CheckShape(NetworkOptions options)
    {
        if (options.FromColumn is not null || (!_ids.AreByPlace && _table.Header!.Width <= 3))
        {
            return;
        }

        var doubts = new ShapeDoubts(_table, _ids, Pairs, _edges);
        if (options.Format != "edge_list")
        {
            doubts.CheckMatrix(_sheet, options);
        }

        if (_ids.AreByPlace)
        {
            doubts.CheckPlaces();
        }
    }

    private void NoteUnusedColumns()
    {
        var unused = _filled
            .Union(Enumerable.Range(0, _table.Header?.Width ?? 0).Where(column => !_table.Header![column].IsEmpty))
            .Where(column => !_ids.Holds(column) && !(column == _weight && _hasFoundWeight))
            .Where(column => !(_statesDirection && (column == _type || column == _directed)))
            .Order()
            .ToList();
        if (unused.Count > 0)
        {
            var more = unused.Count > MostColumnsNamed ? $" and {unused.Count - MostColumnsNamed} more" : "";
            _edges.Note(
                $"columns not used: {string.Join(", ", unused.Take(MostColumnsNamed).Select(_table.Show))}{more}"
            );
        }
    }

    private string DescribeColumns()
    {
        var columns = $"columns {_table.Show(_ids.From)} and {_table.Show(_ids.To)}";
        return _table.Header is { } header
            ? $"{columns}, under the header on line {header.Line}"
            : $"{columns}, no header";
    }

    private void ReadRows()
    {
        var comments = 0;
        var hasBegun = false;
        foreach (var row in _sheet.RowsAndComments.Where(row => row.Line >= _table.FirstLine))
        {
            if (_sheet.IsComment(row))
            {
                comments += hasBegun || !Comments.IsPlain(row) ? 1 : 0;
            }
            else if (_table.Header is not { } header || !header[1].IsWord || !row.Repeats(header))
            {
                hasBegun = true;
                ReadRow(row);
            }
        }

        if (_weight is { } weight && _hasFoundWeight)
        {
            _edges.Note($"weights from column {_table.Show(weight)}");
            if (_hasSelfLoop)
            {
                Totals.CheckList(_table, _ids, weight, _edges);
            }
        }
        else if (_weightKey is not null && _weight is not null && !_edges.HasProblems)
        {
            throw _edges.Refusal(0, $"weight: no edge has a value for {Problems.Show(_weightKey)}");
        }

        NoteUnusedColumns();
        if (_untied > 0)
        {
            _edges.Note($"pairs without a value, read as no edge: {_untied}");
        }

        if (comments > 0)
        {
            _edges.Note(comments == 1 ? "1 row skipped as a comment" : $"{comments} rows skipped as comments");
        }

        _spellings.NamePeople(_edges);
    }

    private void ReadRow(Row row)
    {
        if (FaultOf(row) is { } fault)
        {
            _edges.Refuse(row.Line, row.Text, fault);
            return;
        }

        var from = row[_ids.From];
        var to = row[_ids.To];
        if (from.IsMissing || to.IsMissing)
        {
            _edges.SkipRowWithMissingId(row.Line);
            return;
        }

        for (var column = 0; column < row.Width; column++)
        {
            if (!_ids.Holds(column) && !row[column].IsEmpty)
            {
                _filled.Add(column);
            }
        }

        _hasSelfLoop |= from.Text == to.Text;
        var type = row[_type].Text.ToLowerInvariant();
        var isMutual = type is "undirected" or "mutual" || row[_directed].Truth == false;
        _statesDirection |= isMutual || type == "directed" || row[_directed].Truth == true;
        _edges.Add(
            _spellings.IdOf(from.Text),
            _spellings.IdOf(to.Text),
            WeightOf(row),
            isMutual ? true : null,
            row.Line
        );
    }

    private string? FaultOf(Row row)
    {
        if (row.HasOpenQuote)
        {
            return "a quote is not closed";
        }

        if (row[_ids.From].Text.Contains('\0') || row[_ids.To].Text.Contains('\0'))
        {
            return "this is not text";
        }

        if (row[_ids.From].IsError || row[_ids.To].IsError || row[_weight ?? -1].IsError)
        {
            return "a formula has no result here; mend it, or let a spreadsheet calculate and save the file";
        }

        if (row.Cells.Length <= Math.Max(_ids.From, _ids.To) || row[_ids.To].Text == "{}")
        {
            return _sheet.Separator switch
            {
                null => "expected two ids, each in a column of its own",
                RowSplitter.Whitespace => "expected two ids, with a space between them",
                '\t' => "expected two ids, with a tab between them",
                var separator => $"expected two ids, with '{separator}' between them",
            };
        }

        if (IdSpellings.IsRounded(row[_ids.From].Text) || IdSpellings.IsRounded(row[_ids.To].Text))
        {
            return "a program or a spreadsheet has rounded this id; export the ids again, as text";
        }

        // A sheet has no separator that could have strayed into a field.
        return row.Width > _mostFields && _sheet.Separator is not null
            ? "too many fields for the header; a name or a number that holds the separator needs quotes"
            : null;
    }

    /// <summary>Null if the row has none, or after a problem is added.</summary>
    private double? WeightOf(Row row)
    {
        if (_weight is not { } column)
        {
            return null;
        }

        var cell = row[column];
        if (cell.IsMissing && Pairs.ListsAllPairs)
        {
            _untied += row[_ids.From].Text == row[_ids.To].Text ? 0 : 1;
            return 0;
        }

        var text = cell.IsDictionary
            ? WeightText.InDictionary(cell, _weightKey ?? "weight")
            : WeightText.OfTie(cell, _sheet.Separator);
        _hasFoundWeight |= text is not null;
        return text is null ? null : EdgeCollector.ParseWeight(text) ?? _edges.ReadWeight(text, row.Line, WeightAdvice);
    }
}
