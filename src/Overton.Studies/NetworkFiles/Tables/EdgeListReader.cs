using System.Globalization;
using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Reads CSV, TSV, SNAP and NetworkX edge lists, as programs and spreadsheets save them.</summary>
internal sealed partial class EdgeListReader(EdgeCollector edges, NetworkOptions options)
{
    private const int LinesToSniff = 60;
    private const int MostTitleLines = 5;

    /// <summary>Column names, as letters and digits only, that say where posts come from and go to.</summary>
    private static readonly (string From, string To)[] KnownHeaders =
    [
        ("source", "target"),
        ("from", "to"),
        ("src", "dst"),
        ("source", "destination"),
        ("sourceid", "targetid"),
        ("fromid", "toid"),
        ("fromnodeid", "tonodeid"),
        ("node1", "node2"),
        ("id1", "id2"),
        ("vertex1", "vertex2"),
        ("sender", "receiver"),
        ("author", "follower"),
        ("followee", "follower"),
        ("followed", "follower"),
    ];

    private char _separator;
    private int _from,
        _to = 1,
        _weight = -1,
        _type = -1;
    private int? _headerColumns;

    public void Read(TextReader text)
    {
        using var lines = DataLines(text).GetEnumerator();
        List<(int Number, string Text)> head = [];
        while (head.Count < LinesToSniff && lines.MoveNext())
        {
            head.Add(lines.Current);
        }

        _separator = _separator == default ? Fields.GuessSeparator([.. head.Select(line => line.Text)]) : _separator;
        var rows = head.ConvertAll(line => Fields.Split(line.Text, _separator) ?? []);
        var start = FindStart(rows);
        edges.Note(
            start == 0
                ? "no header"
                : string.Create(CultureInfo.InvariantCulture, $"data starts after line {head[start - 1].Number}")
        );

        // A first pair of names that never comes again is more likely a header of unknown names. It is added last, to tell.
        var doubtful =
            start < head.Count
            && _headerColumns is null
            && options.Header is null
            && rows[start] is [var a, var b, ..]
            && !IsNumber(a)
            && !IsNumber(b)
                ? 1
                : 0;
        head.Skip(start + doubtful).ToList().ForEach(ReadLine);
        while (lines.MoveNext())
        {
            ReadLine(lines.Current);
        }

        if (
            doubtful == 1
            && !rows[start].Take(2).Any(edges.Knows)
            && edges.EdgesSoFar >= Math.Max(3, edges.PeopleSoFar)
        )
        {
            edges.Refuse(
                head[start].Number,
                head[start].Text,
                "this could be a header or an edge; say which with header = true or header = false"
            );
        }

        head.Skip(start).Take(doubtful).ToList().ForEach(ReadLine);
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number);

    private static List<string> Names(List<string> row) =>
        row.ConvertAll(name => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant());

    [GeneratedRegex("""['"]weight['"]\s*:\s*(?:np\.\w+\()?['"]?([^,}'")]*)""")]
    private static partial Regex WeightInDictionary();

    [GeneratedRegex(@"\A\d[.,]\d+E\+\d+\z")]
    private static partial Regex RoundedByExcel();

    [GeneratedRegex(@"\A[1-9]\d{0,2},\d{3}\z")]
    private static partial Regex ThousandsOrDecimal();

    private IEnumerable<(int Number, string Text)> DataLines(TextReader text)
    {
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            var trimmed = line.AsSpan().Trim(" \t,;\"\u00A0\uFEFF\u001A");
            if (number == 1 && line.Trim('"') is ['s', 'e', 'p', '=', var separator])
            {
                _separator = separator;
            }
            else if (trimmed is ['#' or '%', ..])
            {
                edges.FileDirection = trimmed[1..]
                    .TrimStart()
                    .StartsWith("undirected", StringComparison.OrdinalIgnoreCase)
                    ? Direction.Undirected
                    : edges.FileDirection;
            }
            else if (!trimmed.IsEmpty)
            {
                yield return (number, line);
            }
        }
    }

    /// <summary>The number of rows that are title or header. It also finds the columns.</summary>
    private int FindStart(List<List<string>> rows)
    {
        foreach (
            var (index, names) in rows.Take(options.Header == false ? 0 : MostTitleLines + 1).Select(Names).Index()
        )
        {
            if (
                KnownHeaders.FirstOrDefault(pair => names.Contains(pair.From) && names.Contains(pair.To)) is
                ({ } from, { } to)
            )
            {
                (_from, _to) = (names.IndexOf(from), names.IndexOf(to));
                if (to == "follower" && options.Direction == Direction.Follows)
                {
                    // The header has already said who follows whom.
                    (_from, _to) = (_to, _from);
                }

                return UseHeader(names, index);
            }
        }

        // Above rows of numbers, rows without them are no data; nor is a lone title.
        var start =
            options.Header == false
                ? 0
                : rows.Take(MostTitleLines).TakeWhile(row => row.Count < 2 && !row.Exists(IsNumber)).Count();
        var numeric = Enumerable
            .Range(0, 3)
            .Where(column =>
                rows.Count > start + 1
                && rows.Skip(Math.Min(MostTitleLines + 1, rows.Count - 1))
                    .All(row => row.Count > column && IsNumber(row[column]))
            )
            .ToList();
        var wordy =
            numeric.Count == 0
                ? 0
                : rows.Skip(start)
                    .Take(MostTitleLines)
                    .TakeWhile(row =>
                        row.Count > numeric[0] && !numeric.Exists(column => row.Count > column && IsNumber(row[column]))
                    )
                    .Count();
        var headerRows = options.Header switch
        {
            false => 0,
            true => Math.Max(1, wordy),
            null => wordy,
        };
        if (headerRows > 0 && start < rows.Count)
        {
            return UseHeader(Names(rows[start + headerRows - 1]), start + headerRows - 1);
        }

        _weight = rows.Skip(start).Any(row => row.Count > 2) ? 2 : -1;
        return start;
    }

    private int UseHeader(List<string> names, int row)
    {
        _headerColumns = names.Count;
        _type = names.IndexOf("type");
        _weight = names.FindIndex(name => name is "weight" or "weights");
        if (_weight == _from || _weight == _to)
        {
            edges.Refuse(
                0,
                string.Join(", ", names),
                "the header needs two columns of ids before the weight, or columns named source and target"
            );
        }

        _weight = _weight < 0 && options.Weighted == true ? 2 : _weight;
        if (_weight < 0 && names.Count > (_type < 0 ? 2 : 3) && edges.WantsWeights)
        {
            edges.Note("no column is named weight");
        }

        return row + 1;
    }

    private void ReadLine((int Number, string Text) line)
    {
        var fields = Fields.Split(line.Text, _separator);
        if (
            fields is null
            || fields.Count <= Math.Max(_from, _to)
            || fields[_from].Length == 0
            || fields[_to].Length == 0
        )
        {
            edges.Refuse(
                line.Number,
                line.Text,
                fields is null
                    ? "a quote is not closed"
                    : $"expected two ids, with {(_separator == Fields.Whitespace ? "a space" : _separator == '\t' ? "a tab" : $"'{_separator}'")} between them"
            );
            return;
        }

        var (from, to) = (fields[_from], fields[_to]);
        if (RoundedByExcel().IsMatch(from) || RoundedByExcel().IsMatch(to) || line.Text.Contains('\0'))
        {
            edges.Refuse(
                line.Number,
                line.Text,
                line.Text.Contains('\0')
                    ? "this is not text"
                    : "a spreadsheet has rounded this id; export the ids again, as text"
            );
        }
        else if (
            _weight >= 0
            && edges.WantsWeights
            && fields.Count > (_headerColumns is { } named ? Math.Max(named, 3) : 3)
        )
        {
            edges.Refuse(
                line.Number,
                line.Text,
                "too many fields; a decimal comma needs quotes, more columns need a header, and weighted = false ignores them"
            );
        }
        else if (WeightOf(fields, line.Number) is { } weight)
        {
            var type = _type >= 0 ? fields.ElementAtOrDefault(_type)?.ToLowerInvariant() : null;
            edges.Add(from, to, weight, type is "undirected" or "mutual" ? true : null, line.Number);
        }
    }

    private double? WeightOf(List<string> fields, int line)
    {
        if (!edges.WantsWeights || (_weight < 0 && fields.Count <= (_headerColumns ?? 2)))
        {
            return 1;
        }

        if (_weight < 0)
        {
            edges.Refuse(
                line,
                string.Join(' ', fields),
                "this line has more fields than those before it; weighted = false ignores them"
            );
            return null;
        }

        var text = fields.ElementAtOrDefault(_weight) ?? "";
        return text is ['{', .., '}']
            ? WeightInDictionary().Match(text) is { Success: true } match
                ? edges.ReadWeight(match.Groups[1].Value.Trim(), line)
                : 1
            : edges.ReadWeight(
                text.Contains('.') || (_separator != ';' && ThousandsOrDecimal().IsMatch(text))
                    ? text
                    : text.Replace(',', '.'),
                line
            );
    }
}
