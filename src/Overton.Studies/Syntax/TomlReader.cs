using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Overton.Studies.Syntax;

/// <summary>Turns TOML into nodes that remember their lines.</summary>
internal sealed class TomlReader(string source, Problems problems)
{
    private const int DeepestKey = 16;

    /// <summary>
    /// Tables that exist only as the parent in a header such as [a.b]. Each may still get one header of its own.
    /// </summary>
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
        ReportSyntaxErrors(document, lines, source, problems);
        problems.ThrowIfAny();
        var root = new TomlReader(source, problems).ReadDocument(document);
        problems.ThrowIfAny();
        return root;
    }

    /// <summary>The value of --set: an inline table, or else the text itself, with or without quotes.</summary>
    public static Node ReadValue(string text, string source)
    {
        var trimmed = text.Trim();
        if (trimmed is ['{' or '[', ..])
        {
            return Read($"value = {text}", source)["value"]!;
        }

        var unquoted = trimmed is ['"', .. var inner, '"'] ? inner : trimmed;
        return new Scalar(unquoted, Quoted: true, new Place(source));
    }

    private static void ReportSyntaxErrors(DocumentSyntax document, string[] lines, string source, Problems problems)
    {
        // The parser's complaints after its first are mostly echoes of it.
        var firstError = document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error);
        for (var line = 0; line < lines.Length; line++)
        {
            if (TomlHints.Explain(lines[line], failedToParse: firstError is not null) is { } cause)
            {
                Report(line, cause);
            }
        }

        if (firstError is null)
        {
            return;
        }

        var brokenLine = Math.Clamp(firstError.Span.Start.Line, 0, lines.Length - 1);
        if (TomlHints.Explain(lines[brokenLine], failedToParse: true) is null)
        {
            Report(brokenLine, $"not valid TOML: {Problems.Show(firstError.Message)}");
        }

        void Report(int line, string message) =>
            problems.AddQuoting(new Place(source, line + 1), lines[line].Trim(), message);
    }

    private static DocumentSyntax Parse(string text, string source)
    {
        try
        {
            return SyntaxParser.Parse(text, source, validate: false);
        }
        catch (TomlException error)
        {
            throw InputException.In(source, $"not valid TOML: {Problems.Show(error.Message)}");
        }
    }

    private static string[] PathOf(KeySyntax key) => [NameOf(key.Key), .. key.DotKeys.Select(part => NameOf(part.Key))];

    private static string NameOf(BareKeyOrStringValueSyntax? part) =>
        part switch
        {
            BareKeySyntax { Key.Text: { } bare } => bare.Trim(),
            StringValueSyntax { Value: { } quoted } => quoted.Trim(),
            _ => "",
        };

    private Table ReadDocument(DocumentSyntax document)
    {
        var root = new Table(new Place(source));
        AddAll(root, document.KeyValues);
        foreach (var section in document.Tables)
        {
            var path = PathOf(section.Name!);
            var place = PlaceOf(section);
            var parent = Descend(root, path[..^1], place, inHeader: true);
            var table = new Table(place);
            var isListItem = section is TableArraySyntax;
            switch (parent[path[^1]])
            {
                case null:
                    parent[path[^1]] = isListItem ? new ListNode([table], place) : table;
                    break;
                case ListNode list when isListItem:
                    list.Items.Add(table);
                    break;
                case Table existing when !isListItem && _awaitingHeader.Remove(existing):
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
            var path = PathOf(entry.Key!);
            var place = PlaceOf(entry.Key!);
            var parent = Descend(table, path[..^1], place, inHeader: false);
            if (!parent.Entries.TryAdd(path[^1], ReadNode(entry.Value!)))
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

            var latest = child is ListNode list ? list.Items.LastOrDefault() : child;
            if (latest is not Table inner || path.Length > DeepestKey)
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
            StringValueSyntax text => new Scalar(text.Value ?? "", Quoted: true, PlaceOf(value)),
            IntegerValueSyntax whole => new Scalar(
                whole.Value.ToString(CultureInfo.InvariantCulture),
                Quoted: false,
                PlaceOf(value)
            ),
            FloatValueSyntax number => new Scalar(number.Token!.Text!, Quoted: false, PlaceOf(value)),
            BooleanValueSyntax flag => new Scalar(flag.Value ? "true" : "false", Quoted: false, PlaceOf(value)),
            _ => new Scalar(value.ToString().Trim(), Quoted: false, PlaceOf(value)),
        };

    private Place PlaceOf(SyntaxNode node) => new(source, node.Span.Start.Line + 1);
}
