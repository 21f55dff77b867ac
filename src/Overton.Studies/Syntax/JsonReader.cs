using System.Text;
using System.Text.Json;

namespace Overton.Studies.Syntax;

/// <summary>Turns a scenario in JSON into nodes that remember their lines.</summary>
internal sealed class JsonReader
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly Problems _problems = new();
    private readonly string _source;
    private readonly byte[] _bytes;
    private int _counted;
    private int _line = 1;

    private JsonReader(string text, string source)
    {
        _source = source;
        _bytes = Encoding.UTF8.GetBytes(text);
    }

    /// <summary>No TOML begins with a brace.</summary>
    public static bool Recognises(string text) => text.AsSpan().TrimStart('\uFEFF').TrimStart() is ['{', ..];

    public static Table Read(string text, string source)
    {
        var cleaned = text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n").Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(cleaned))
        {
            return new Table(new Place(source));
        }

        return new JsonReader(cleaned, source).ReadDocument();
    }

    /// <summary>The parser names a character that is not ASCII only by its first byte.</summary>
    private static string Explain(JsonException error, string rest)
    {
        if (rest.Length > 0 && TomlHints.HasCurlyQuotes(rest[..1]))
        {
            return TomlHints.CurlyQuotes;
        }

        return rest switch
        {
            ['\u00A0', ..] => "this line has a no-break space; use a plain one",
            ['N', 'a', 'N', ..] or ['I', 'n', 'f', ..] => "JSON has no NaN or Infinity; give a number, or null",
            _ => error.Message.Split(" LineNumber:")[0].TrimEnd('.'),
        };
    }

    private Table ReadDocument()
    {
        var json = new Utf8JsonReader(_bytes, Lenient);
        try
        {
            json.Read();
            if (json.TokenType != JsonTokenType.StartObject)
            {
                throw InputException.In(_source, "a scenario in JSON is one object, as in {\"replicates\": 20}");
            }

            var root = ReadObject(ref json, new Place(_source));

            // Refuses anything after the object.
            json.Read();
            _problems.ThrowIfAny();
            return root;
        }
        catch (JsonException error)
        {
            var line = (int)(error.LineNumber ?? 0);
            var reason = Explain(error, RestOfLine(line, (int)(error.BytePositionInLine ?? 0)));
            throw InputException.At(_source, line + 1, $"not valid JSON: {reason}");
        }
    }

    private string RestOfLine(int line, int bytesBefore)
    {
        var text = Encoding.UTF8.GetString(_bytes).Split('\n').ElementAtOrDefault(line) ?? "";
        return Encoding.UTF8.GetString([.. Encoding.UTF8.GetBytes(text).Skip(bytesBefore)]);
    }

    private Table ReadObject(ref Utf8JsonReader json, Place place)
    {
        var table = new Table(place);
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        while (json.Read() && json.TokenType != JsonTokenType.EndObject)
        {
            var key = ReadText(ref json).Trim();
            var keyPlace = PlaceOf(ref json);
            if (!seen.Add(key))
            {
                _problems.Add(keyPlace, key, "given twice (letter case does not count)");
            }

            json.Read();
            table[key] = ReadValue(ref json, key, keyPlace);
        }

        return table;
    }

    private ListNode ReadList(ref Utf8JsonReader json, string key, Place place)
    {
        List<Node> items = [];
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            var itemPlace = PlaceOf(ref json);
            if (ReadValue(ref json, key, itemPlace) is { } item)
            {
                items.Add(item);
            }
            else
            {
                _problems.Add(itemPlace, key, "a list cannot hold null; give a value, or remove it");
            }
        }

        return new ListNode(items, place);
    }

    private Node? ReadValue(ref Utf8JsonReader json, string key, Place place) =>
        json.TokenType switch
        {
            JsonTokenType.Null => null,
            JsonTokenType.StartObject => ReadObject(ref json, place),
            JsonTokenType.StartArray => ReadList(ref json, key, place),
            JsonTokenType.String => new Scalar(ReadText(ref json), Quoted: true, place),
            _ => new Scalar(Encoding.UTF8.GetString(json.ValueSpan), Quoted: false, place),
        };

    private string ReadText(ref Utf8JsonReader json)
    {
        try
        {
            return json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw InputException.At(_source, PlaceOf(ref json).Line, "a text holds half of a \\u pair");
        }
    }

    private Place PlaceOf(ref Utf8JsonReader json)
    {
        var start = (int)json.TokenStartIndex;
        _line += _bytes.AsSpan(_counted..start).Count((byte)'\n');
        _counted = start;
        return new Place(_source, _line);
    }
}
