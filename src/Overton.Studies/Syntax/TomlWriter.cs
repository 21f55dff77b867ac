using System.Globalization;
using System.Text;

namespace Overton.Studies.Syntax;

/// <summary>Writes nodes as a scenario file.</summary>
internal static class TomlWriter
{
    public static string Write(Table root)
    {
        var text = new StringBuilder();
        WriteTable(text, root, "");
        return text.ToString();
    }

    public static string Inline(Node node) =>
        node switch
        {
            Scalar scalar => scalar.Quoted ? Quote(scalar.Text) : scalar.Text,
            ListNode list => $"[{string.Join(", ", list.Items.Select(Inline))}]",
            _ => InlineTable((Table)node),
        };

    private static string InlineTable(Table table)
    {
        var entries = table.Entries.Select(entry => $"{Key(entry.Key)} = {Inline(entry.Value)}");
        return $"{{ {string.Join(", ", entries)} }}";
    }

    private static void WriteTable(StringBuilder text, Table table, string prefix)
    {
        bool IsSection(KeyValuePair<string, Node> entry) =>
            (prefix.Length == 0 || entry.Key == "together") && entry.Value is Table or ListNode { Items: [Table, ..] };

        foreach (var (key, node) in table.Entries.Where(entry => !IsSection(entry)))
        {
            text.Append(node is Scalar { IsImplied: true } ? "# " : "");
            text.Append(Key(key)).Append(" = ").Append(Inline(node)).Append('\n');
        }

        foreach (var (key, node) in table.Entries.Where(IsSection))
        {
            foreach (var item in node is ListNode list ? list.Items : [node])
            {
                text.Append(node is ListNode ? $"\n[[{prefix}{Key(key)}]]\n" : $"\n[{prefix}{Key(key)}]\n");
                WriteTable(text, (Table)item, $"{prefix}{Key(key)}.");
            }
        }
    }

    private static string Key(string key) =>
        key.Length > 0 && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
            ? key
            : Quote(key);

    private static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            _ when char.IsControl(letter) => "\\u" + ((int)letter).ToString("X4", CultureInfo.InvariantCulture),
            _ => letter.ToString(),
        };
}
