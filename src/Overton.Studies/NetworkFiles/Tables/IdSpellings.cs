using System.Globalization;
using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Whole ids that a program has written as floating-point numbers, such as 12.0 and 1e+05.</summary>
internal sealed partial class IdSpellings
{
    /// <summary>R and spreadsheets write 15 digits.</summary>
    private const double LeastRounded = 1e15;

    /// <summary>From here, Excel shows six digits of a whole number, and saves what it shows.</summary>
    private const double LeastRoundedByExcel = 1e11;

    private readonly Dictionary<string, string> _wholes = [];
    private readonly bool _merges;

    public IdSpellings(IEnumerable<Row> rows, IdColumns columns)
    {
        HashSet<string> ids = [];
        var hasFloats = rows.Any(row => CouldBeFloat(row[columns.From].Text) || CouldBeFloat(row[columns.To].Text));
        foreach (var row in hasFloats ? rows : [])
        {
            ids.Add(row[columns.From].Text);
            ids.Add(row[columns.To].Text);
        }

        var floats = ids.Where(id => Float().IsMatch(id) && !IsRounded(id)).ToList();

        // Beside 1.1 and 1.2, 1.0 is a name.
        if (floats.TrueForAll(id => double.IsInteger(ValueOf(id))))
        {
            _wholes = floats.ToDictionary(id => id, id => ValueOf(id).ToString("F0", CultureInfo.InvariantCulture));
            _merges = _wholes.Values.Any(ids.Contains) || _wholes.Values.Distinct().Count() < _wholes.Count;
        }
    }

    public static bool IsRounded(string id)
    {
        if (!CouldBeFloat(id) || Float().Match(id) is not { Success: true } match)
        {
            return false;
        }

        var value = Math.Abs(ValueOf(id));
        if (!match.Groups["exponent"].Success)
        {
            return value >= 1L << 53 && id.EndsWith(".0", StringComparison.Ordinal);
        }

        if (value >= (id.Contains('E') ? LeastRoundedByExcel : LeastRounded))
        {
            return true;
        }

        // An exact writer leaves digits out only where that makes the number shorter, as in 1.2e+07.
        var digits = value.ToString("F0", CultureInfo.InvariantCulture).Length;
        var fraction = match.Groups["fraction"].Value;
        var significant = fraction.TrimEnd('0').Length;
        return 1 + fraction.Length < digits && significant > 0 && "1.e+00".Length + significant > digits;
    }

    /// <summary>
    /// People are numbered by their ids, so an id is respelled only where two spellings would split a person.
    /// Otherwise the runs stay as they were, and only the tables show the whole number.
    /// </summary>
    public string IdOf(string written) => _merges ? _wholes.GetValueOrDefault(written, written) : written;

    public void NamePeople(EdgeCollector edges)
    {
        foreach (var spelling in _wholes.Where(spelling => !_merges && edges.Knows(spelling.Key)))
        {
            edges.Name(spelling.Key, spelling.Value, 0);
        }

        if (_wholes.Count > 0)
        {
            var example = _wholes.First();
            edges.Note($"ids such as {example.Key} are read as whole numbers ({example.Value})");
        }
    }

    private static bool CouldBeFloat(string id) =>
        id is [(>= '0' and <= '9') or '-', ..] && id.AsSpan().ContainsAny('.', ',', '+');

    private static double ValueOf(string id) => new Cell(id).Number ?? double.PositiveInfinity;

    /// <summary>An exponent needs a sign or a fraction, since 12e3 may be a hash.</summary>
    [GeneratedRegex(
        @"\A-?([0-9]([.,](?<fraction>[0-9]+)[eE]\+?|[eE]\+)(?<exponent>[0-9]+)"
            + @"|(0|[1-9][0-9]*)(\.[0-9]{1,2}|\.[0-9]{4,}|,0))\z"
    )]
    private static partial Regex Float();
}
