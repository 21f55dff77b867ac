using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Overton.Studies.Syntax;

/// <summary>Turns TOML into nodes that remember their lines.</summary>
internal sealed class TomlReader(string source, Problems problems)
{
    private const int DeepestKey = 16;

    /// <summary>Tables that exist only as the parent in a header such as [a.b]. Each may still get one header of its own.</summary>
    private readonly HashSet<Table> _awaitingHeader = new(ReferenceEqualityComparer.Instance);

    public static Table Read(string text, string source)
    {
        // Text pasted from a page or a word processor brings no-break spaces and its own line ends.
        var lines = text.TrimStart('\uFEFF')
            .TrimEnd('\u001A')
            .Replace('\u00A0', ' ')
            .Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        var problems = new Problems();
        var document = Parse(string.Join('\n', lines) + '\n', source);
        var brokenLines = document
            .Diagnostics.Where(d => d.Kind == DiagnosticMessageKind.Error)
            .DistinctBy(d => d.Span.Start.Line)
            .ToList();
        for (var line = 0; line < lines.Length; line++)
        {
            if (TomlHints.Explain(lines[line], failedToParse: brokenLines.Count > 0) is { } cause)
            {
                problems.Add(new Place(source, line + 1), lines[line].Trim(), cause);
            }
        }

        // The parser's complaints after its first are mostly echoes of it.
        if (
            brokenLines.FirstOrDefault() is { } first
            && Math.Clamp(first.Span.Start.Line, 0, lines.Length - 1) is var at
            && TomlHints.Explain(lines[at], true) is null
        )
        {
            problems.Add(
                new Place(source, at + 1),
                lines[at].Trim(),
                $"not valid TOML: {Problems.Show(first.Message)}"
            );
        }

        problems.ThrowIfAny();
        var root = new TomlReader(source, problems).ReadDocument(document);
        problems.ThrowIfAny();
        return root;
    }

    /// <summary>The value of --set: an inline table, or else the text itself, with or without quotes.</summary>
    public static Node ReadValue(string text, string source) =>
        text.Trim() switch
        {
            ['{', ..] or ['[', ..] => Read($"value = {text}", source)["value"]!,
            var plain => new Scalar(plain is ['"', .. var inner, '"'] ? inner : plain, true, new Place(source)),
        };

    private static DocumentSyntax Parse(string text, string source)
    {
        try
        {
            return SyntaxParser.Parse(text, source, validate: false);
        }
        catch (TomlException error)
        {
            throw new InputException($"{source}: not valid TOML: {Problems.Show(error.Message)}");
        }
    }

    private static string[] PathOf(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(part => part.Key)
                .Prepend(key.Key)
                .Select(part =>
                    (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value)?.Trim() ?? ""
                ),
        ];

    private Table ReadDocument(DocumentSyntax document)
    {
        var root = new Table(new Place(source));
        AddAll(root, document.KeyValues);
        foreach (var section in document.Tables)
        {
            var (path, place) = (PathOf(section.Name!), PlaceOf(section));
            var parent = Descend(root, path[..^1], place, inHeader: true);
            var table = new Table(place);
            switch (parent[path[^1]], section is TableArraySyntax)
            {
                case (null, var isItem):
                    parent[path[^1]] = isItem ? new ListNode([table], place) : table;
                    break;
                case (ListNode list, true):
                    list.Items.Add(table);
                    break;
                case (Table existing, false) when _awaitingHeader.Remove(existing):
                    table = existing;
                    break;
                default:
                    problems.Add(place, path[^1], "given twice; put all its keys in one table");
                    break;
            }

            AddAll(table, section.Items);
        }

        return root;
    }

    private Table AddAll(Table table, IEnumerable<KeyValueSyntax> entries)
    {
        foreach (var entry in entries)
        {
            var (path, place) = (PathOf(entry.Key!), PlaceOf(entry.Key!));
            if (!Descend(table, path[..^1], place, inHeader: false).Entries.TryAdd(path[^1], ReadNode(entry.Value!)))
            {
                problems.Add(place, path[^1], "given twice (letter case does not count)");
            }
        }

        return table;
    }

    private Table Descend(Table table, string[] path, Place place, bool inHeader)
    {
        foreach (var key in path.Take(DeepestKey))
        {
            var isNew = table[key] is null;
            var child = table[key] ??= new Table(place);
            if (isNew && inHeader)
            {
                _awaitingHeader.Add((Table)child);
            }

            if (
                (child is ListNode list ? list.Items.LastOrDefault() : child) is not Table inner
                || path.Length > DeepestKey
            )
            {
                problems.Add(place, key, "this key cannot hold further keys");
                return new Table();
            }

            table = inner;
        }

        return table;
    }

    private Node ReadNode(ValueSyntax value) =>
        value switch
        {
            ArraySyntax array => new ListNode([.. array.Items.Select(item => ReadNode(item.Value!))], PlaceOf(value)),
            InlineTableSyntax table => AddAll(new Table(PlaceOf(value)), table.Items.Select(item => item.KeyValue!)),
            StringValueSyntax text => new Scalar(text.Value ?? "", true, PlaceOf(value)),
            IntegerValueSyntax whole => new Scalar(
                whole.Value.ToString(CultureInfo.InvariantCulture),
                false,
                PlaceOf(value)
            ),
            FloatValueSyntax number => new Scalar(number.Token!.Text!, false, PlaceOf(value)),
            BooleanValueSyntax flag => new Scalar(flag.Value ? "true" : "false", false, PlaceOf(value)),
            _ => new Scalar(value.ToString().Trim(), false, PlaceOf(value)),
        };

    private Place PlaceOf(SyntaxNode node) => new(source, node.Span.Start.Line + 1);
}

/// <summary>Names the usual causes behind a line that TOML rejects, or would read in a way that was not meant.</summary>
internal static partial class TomlHints
{
    public const string DecimalComma = "this looks like a decimal comma; write a point, as in 0.5";
    public const string CurlyQuotes = "curly quotes; write straight ones (\")";

    public static bool HasCurlyQuotes(string text) => text.Any("“”„‘’‚«»".Contains);

    public static string? Explain(string line, bool failedToParse)
    {
        var code = TextAndComments().Replace(line, "\"\"");
        return ListOfCommaDecimals().IsMatch(code) ? DecimalComma + ", or space all items of the list alike"
            : !failedToParse ? null
            : HasCurlyQuotes(code) ? CurlyQuotes
            : ThousandsCommas().IsMatch(code)
                ? "a comma inside a number; write 10_000 for ten thousand, and a point for a decimal comma"
            : CommaDecimal().IsMatch(code) ? DecimalComma
            : code.AsSpan().ContainsAny("−–") ? "a typographic dash; write a plain minus (-)"
            : BareText().IsMatch(code) ? "text needs quotes, as in \"50 years\""
            : null;
    }

    [GeneratedRegex("""("([^"\\]|\\.)*"|'[^']*'|#.*)""", RegexOptions.NonBacktracking)]
    private static partial Regex TextAndComments();

    [GeneratedRegex(@"=\s*-?\d+,\d", RegexOptions.NonBacktracking)]
    private static partial Regex CommaDecimal();

    [GeneratedRegex(@"=\s*[1-9]\d{0,2}(,\d{3})+\b", RegexOptions.NonBacktracking)]
    private static partial Regex ThousandsCommas();

    /// <summary>[0,25, 0,5] is valid TOML for four whole numbers, and [1,5, 2] for three.</summary>
    [GeneratedRegex(
        @"\[([\d,;\s-]*\d,\d+[,;]\s[\d,;\s-]*|[\d,;\s-]*[,;]\s+-?\d+,\d[\d,;\s-]*)\]",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex ListOfCommaDecimals();

    [GeneratedRegex(
        @"=\s*([\d.]+\s+[A-Za-z]+|[A-Za-z][\w. -]{5,}|text|half|whole|all)\s*("""")?$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex BareText();
}
