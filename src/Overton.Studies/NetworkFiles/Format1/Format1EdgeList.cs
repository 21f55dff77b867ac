using System.Globalization;
using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>The edge lists of <see cref="Format1Network"/>. None of this may change.</summary>
internal sealed partial class Format1EdgeList(Format1Network network, NetworkOptions options)
{
    private const int LinesToSniff = 60;
    private const int MostTitleLines = 5;

    private static readonly string[] KnownHeaders =
    [
        "source target",
        "from to",
        "src dst",
        "source destination",
        "sourceid targetid",
        "fromid toid",
        "fromnodeid tonodeid",
        "node1 node2",
        "id1 id2",
        "vertex1 vertex2",
        "sender receiver",
        "author follower",
        "followee follower",
        "followed follower",
    ];

    private char? _separator;
    private int _from;
    private int _to = 1;
    private int _weight = -1;
    private int _type = -1;
    private bool _hasHeader;

    public void Read(TextReader text)
    {
        using var lines = DataLines(text).GetEnumerator();
        List<string> head = [];
        while (head.Count < LinesToSniff && lines.MoveNext())
        {
            head.Add(lines.Current);
        }

        var separator = _separator ?? Format1Fields.GuessSeparator(head);
        var rows = head.ConvertAll(line => Format1Fields.Split(line, separator) ?? []);
        var data = rows[(AfterKnownHeader(rows) ?? AfterTitleAndHeader(rows))..];

        // A first pair of names was added last, after any later comment had set the direction.
        var heldBack = !_hasHeader && options.Header is null && !data[0].Take(2).Any(IsNumber) ? 1 : 0;
        data[heldBack..].ForEach(Add);
        while (lines.MoveNext())
        {
            Add(Format1Fields.Split(lines.Current, separator)!);
        }

        data[..heldBack].ForEach(Add);
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number);

    private static bool HasNumber(List<string> row, int column) => row.Count > column && IsNumber(row[column]);

    private static List<string> Names(List<string> row) =>
        row.ConvertAll(name => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant());

    /// <summary>The rows from the start that have words in the columns where the later rows have numbers.</summary>
    private static int CountWordyRows(List<List<string>> rows, int start)
    {
        var later = rows.Skip(Math.Min(MostTitleLines + 1, rows.Count - 1)).ToList();
        var numeric = Enumerable.Range(0, 3).Where(column => later.TrueForAll(row => HasNumber(row, column))).ToList();
        if (rows.Count <= start + 1 || numeric.Count == 0)
        {
            return 0;
        }

        bool IsWordy(List<string> row) => row.Count > numeric[0] && !numeric.Exists(column => HasNumber(row, column));
        return rows.Skip(start).Take(MostTitleLines).TakeWhile(IsWordy).Count();
    }

    [GeneratedRegex("""['"]weight['"]\s*:\s*(?:np\.\w+\()?['"]?([^,}'")]*)""")]
    private static partial Regex WeightInDictionary();

    private IEnumerable<string> DataLines(TextReader text)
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
                network.IsUndirectedByFile |= trimmed[1..]
                    .TrimStart()
                    .StartsWith("undirected", StringComparison.OrdinalIgnoreCase);
            }
            else if (!trimmed.IsEmpty)
            {
                yield return line;
            }
        }
    }

    private int? AfterKnownHeader(List<List<string>> rows)
    {
        var candidates = rows.Take(options.Header == false ? 0 : MostTitleLines + 1).Select(Names);
        foreach (var (index, names) in candidates.Index())
        {
            if (
                KnownHeaders.Select(pair => pair.Split(' ')).FirstOrDefault(pair => pair.All(names.Contains))
                is [var from, var to]
            )
            {
                var swapped = to == "follower" && options.Direction == Direction.Follows;
                _from = names.IndexOf(swapped ? to : from);
                _to = names.IndexOf(swapped ? from : to);
                UseHeader(names);
                return index + 1;
            }
        }

        return null;
    }

    private int AfterTitleAndHeader(List<List<string>> rows)
    {
        var start = 0;
        var headerRows = 0;
        if (options.Header != false)
        {
            start = rows.Take(MostTitleLines).TakeWhile(row => row.Count < 2 && !row.Exists(IsNumber)).Count();
            headerRows = Math.Max(options.Header == true ? 1 : 0, CountWordyRows(rows, start));
        }

        if (headerRows > 0)
        {
            UseHeader(Names(rows[start + headerRows - 1]));
        }
        else if (rows.Skip(start).Any(row => row.Count > 2))
        {
            _weight = 2;
        }

        return start + headerRows;
    }

    private void UseHeader(List<string> names)
    {
        _hasHeader = true;
        _type = names.IndexOf("type");
        _weight = names.FindIndex(name => name is "weight" or "weights");
        _weight = _weight < 0 && options.Weighted == true ? 2 : _weight;
    }

    private void Add(List<string> fields)
    {
        var type = fields.ElementAtOrDefault(_type)?.ToLowerInvariant();
        network.Add(fields[_from], fields[_to], WeightIn(fields), type is "undirected" or "mutual" ? true : null);
    }

    private double WeightIn(List<string> fields)
    {
        if (options.Weighted == false || _weight < 0)
        {
            return 1;
        }

        var text = fields[_weight];
        if (text is not ['{', .., '}'])
        {
            return Format1Network.ParseWeight(text.Replace(',', '.'));
        }

        var match = WeightInDictionary().Match(text);
        return match.Success ? Format1Network.ParseWeight(match.Groups[1].Value.Trim()) : 1;
    }
}
