using System.Net;
using System.Text;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Walks GML's pairs of a key and a value. A value is a word, a quoted text, or a list of pairs.</summary>
internal sealed class GmlPairs(TextReader text, EdgeCollector edges)
{
    private const int EndOfFile = -1;

    private readonly StringBuilder _token = new();
    private int _next = text.Read();
    private int _depth;

    public int Line { get; private set; } = 1;

    public string Key { get; private set; } = "";

    /// <summary>Null for a list, whose pairs come next.</summary>
    public string? Value { get; private set; }

    /// <summary>False at the end of the current list, or of the file.</summary>
    public bool Next()
    {
        SkipSpace();
        if (_next is ']' or EndOfFile)
        {
            CloseList();
            return false;
        }

        Key = ReadWord();
        if (Key.Length == 0 || !(char.IsLetter(Key[0]) || Key[0] == '_'))
        {
            var found = Key.Length == 0 ? ((char)_next).ToString() : Key;
            throw Invalid(Line, $"expected a key, but found {Problems.Show(found)}");
        }

        SkipSpace();
        Value = _next switch
        {
            '[' => OpenList(),
            '"' => ReadQuoted(),
            ']' or EndOfFile => throw Invalid(Line, $"{Problems.Show(Key)} has no value"),
            _ => ReadWord(),
        };
        return true;
    }

    /// <summary>Passes over the current value, if it is a list.</summary>
    public void SkipValue()
    {
        if (Value is null)
        {
            while (Next())
            {
                SkipValue();
            }
        }
    }

    private string? OpenList()
    {
        Advance();
        return ++_depth <= NetworkFormats.MaxDepth ? null : throw edges.TooDeep(Line);
    }

    private void CloseList()
    {
        if (_next == EndOfFile && _depth > 0)
        {
            throw Invalid(Line, "a [ is not closed, so the file may be cut short");
        }

        if (_next == ']' && --_depth < 0)
        {
            throw Invalid(Line, "this ] closes nothing");
        }

        Advance();
    }

    private string ReadWord()
    {
        _token.Clear();
        while (_next is not ('[' or ']' or '"' or EndOfFile) && !char.IsWhiteSpace((char)_next))
        {
            _token.Append((char)_next);
            Advance();
        }

        return _token.ToString();
    }

    private string ReadQuoted()
    {
        var line = Line;
        _token.Clear();
        for (Advance(); _next != '"'; Advance())
        {
            _token.Append(_next == EndOfFile ? throw Invalid(line, "a quote is not closed") : (char)_next);
        }

        Advance();
        return WebUtility.HtmlDecode(_token.ToString());
    }

    private void SkipSpace()
    {
        var isInComment = false;
        while (_next != EndOfFile && (isInComment || _next is '#' or '\uFEFF' || char.IsWhiteSpace((char)_next)))
        {
            isInComment = _next == '#' || (isInComment && _next is not ('\n' or '\r'));
            Advance();
        }
    }

    private void Advance()
    {
        var passed = _next;
        _next = text.Read();
        if (passed == '\n' || (passed == '\r' && _next != '\n'))
        {
            Line++;
        }
    }

    private InputException Invalid(int line, string reason) => edges.Refusal(line, $"not valid GML: {reason}");
}
