using System.Text;

namespace Overton.Studies.NetworkFiles;

/// <summary>Splits text into rows. A row is a line, unless quotes hold a line break.</summary>
internal sealed class RowSplitter(TextReader text, char separator, string file)
{
    /// <summary>As a separator, any run of spaces and tabs.</summary>
    public const char Whitespace = ' ';

    /// <summary>More than a matrix of the most people needs.</summary>
    private const int MaxFields = 100_000;

    private readonly List<Cell> _cells = [];
    private readonly StringBuilder _quoted = new();
    private string _line = "";
    private int _lineNumber;
    private int _at;
    private bool _hasOpenQuote;

    /// <summary>Null at the end. A comment comes as one cell, since its quotes and separators mean nothing.</summary>
    public Row? Next()
    {
        if (!NextLine())
        {
            return null;
        }

        var number = _lineNumber;
        var line = _line;
        if (IsComment(line))
        {
            return new Row(number, [Cell.Of(line)], line);
        }

        if (!line.AsSpan().ContainsAnyExcept(separator))
        {
            return new Row(number, [], line);
        }

        _cells.Clear();
        _hasOpenQuote = false;
        if (separator == Whitespace)
        {
            // A no-break space is part of a name, unless nothing else parts the line.
            _line = line.Trim().Replace('\t', ' ');
            _line = _line.Contains(' ') ? _line : _line.Replace('\u00A0', ' ');
        }

        for (; _at <= _line.Length; _at++)
        {
            if (_cells.Count == MaxFields)
            {
                throw InputException.At(file, number, $"this row has too many fields; allowed: up to {MaxFields}");
            }

            _cells.Add(NextCell());
        }

        return new Row(number, [.. _cells], line) { HasOpenQuote = _hasOpenQuote };
    }

    private bool IsComment(string line) =>
        line.AsSpan().TrimStart() is ['#' or '%', var next, ..]
        && (next is ' ' or '#' || (separator == Whitespace && line.Contains('"')));

    private bool NextLine()
    {
        if (text.ReadLine() is not { } line)
        {
            return false;
        }

        _line = line;
        _lineNumber++;
        _at = 0;
        return true;
    }

    private Cell NextCell()
    {
        SkipSpaces();
        if (_at < _line.Length && _line[_at] == '"')
        {
            return QuotedCell();
        }

        var start = _at;
        _at = EndOfCell();
        var brace = _line.AsSpan(start, _at - start).IndexOf('{');
        if ((brace > 0 || (brace == 0 && _cells.Count >= 2)) && StartsDictionary(start + brace))
        {
            _at = _line.Length;
        }

        return Cell.Of(_line[start.._at]);
    }

    private bool StartsDictionary(int brace) =>
        _line.AsSpan(brace) is ['{', '\'' or '"' or '}', ..] && _line.AsSpan().TrimEnd()[^1] == '}';

    private void SkipSpaces()
    {
        while (_at < _line.Length && char.IsWhiteSpace(_line[_at]) && (_line[_at] != '\t' || separator != '\t'))
        {
            _at++;
        }
    }

    private int EndOfCell() => _line.IndexOf(separator, _at) is var end and >= 0 ? end : _line.Length;

    private Cell QuotedCell()
    {
        var firstLine = _lineNumber;
        _quoted.Clear();
        _at++;
        _hasOpenQuote |= !ReadToClosingQuote(firstLine);

        var end = EndOfCell();
        var rest = _line.AsSpan(_at, end - _at);
        _at = end;

        // Two stray quotes would otherwise swallow the rows between them.
        _hasOpenQuote |= _lineNumber > firstLine && !rest.IsWhiteSpace();
        return Cell.Of(_quoted.Append(rest).ToString(), isQuoted: true);
    }

    private bool ReadToClosingQuote(int firstLine)
    {
        while (true)
        {
            var rest = _line.AsSpan(_at);
            if (rest.IsEmpty)
            {
                if (_quoted.Length > LineLimits.MaxLineBytes)
                {
                    throw InputException.At(
                        file,
                        firstLine,
                        $"a quote is not closed within {LineLimits.MaxLineMegabytes} MB, the most that a field may have"
                    );
                }

                if (!NextLine())
                {
                    return false;
                }

                _quoted.Append('\n');
            }
            else if (rest is ['"', '"', ..] || (separator == Whitespace && rest is ['\\', '"', ..]))
            {
                _quoted.Append('"');
                _at += 2;
            }
            else if (rest[0] == '"')
            {
                _at++;
                return true;
            }
            else
            {
                var special = rest[1..].IndexOfAny('"', '\\');
                var plain = special < 0 ? rest : rest[..(special + 1)];
                _quoted.Append(plain);
                _at += plain.Length;
            }
        }
    }
}
