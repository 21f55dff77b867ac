using System.Text;
using System.Text.Json;

namespace Overton.Studies.NetworkFiles;

/// <summary>Walks JSON, counting lines, no deeper than <see cref="NetworkFormats.MaxDepth"/>.</summary>
internal ref struct JsonInput(ReadOnlySpan<byte> utf8, EdgeCollector edges)
{
    /// <summary>The depth has one level to spare, so that our own refusal comes first.</summary>
    private static readonly JsonReaderOptions Lenient = new()
    {
        MaxDepth = NetworkFormats.MaxDepth + 1,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowMultipleValues = true,
    };

    private readonly ReadOnlySpan<byte> _utf8 = utf8;
    private Utf8JsonReader _json = new(utf8, Lenient);
    private int _counted;
    private int _lineBreaks;

    public readonly JsonTokenType Token => _json.TokenType;

    public int Line
    {
        get
        {
            var position = (int)_json.TokenStartIndex;
            _lineBreaks += _utf8[Math.Min(_counted, position)..position].Count((byte)'\n');
            _counted = position;
            return _lineBreaks + 1;
        }
    }

    private readonly bool IsAtOpening => Token is JsonTokenType.StartObject or JsonTokenType.StartArray;

    public bool Next()
    {
        var hasMore = _json.Read();
        return hasMore && IsAtOpening && _json.CurrentDepth >= NetworkFormats.MaxDepth
            ? throw edges.TooDeep(Line)
            : hasMore;
    }

    public bool NextItem() => Next() && Token != JsonTokenType.EndArray;

    /// <summary>Gives the next key of an object, and moves to its value; null at the object's end.</summary>
    public string? NextKey()
    {
        if (!Next() || Token != JsonTokenType.PropertyName)
        {
            return null;
        }

        var key = ReadString();
        Next();
        return key;
    }

    /// <summary>Null for null, and for an object or a list, which is passed over.</summary>
    public string? ReadScalar()
    {
        if (IsAtOpening)
        {
            var depth = _json.CurrentDepth;
            while (Next() && _json.CurrentDepth > depth) { }

            return null;
        }

        return Token switch
        {
            JsonTokenType.Null => null,
            JsonTokenType.String => ReadString(),
            _ => Encoding.UTF8.GetString(_json.ValueSpan),
        };
    }

    /// <summary>NetworkX writes a node that is a tuple as a list.</summary>
    public string? ReadId()
    {
        if (Token == JsonTokenType.Number)
        {
            var number = ReadScalar()!;
            return number.EndsWith(".0", StringComparison.Ordinal) ? number[..^2] : number;
        }

        if (Token != JsonTokenType.StartArray)
        {
            return ReadScalar();
        }

        List<string?> parts = [];
        while (NextItem())
        {
            parts.Add(ReadId());
        }

        return $"({string.Join(", ", parts)})";
    }

    private string ReadString()
    {
        try
        {
            return _json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw edges.Refusal(Line, "not valid JSON: a text has half of a character");
        }
    }
}
