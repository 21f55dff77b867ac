using System.Text;

namespace Overton.Studies.NetworkFiles;

/// <summary>Splits the lines of <see cref="Format1EdgeList"/>. None of this may change.</summary>
internal static class Format1Fields
{
    private const char Whitespace = ' ';

    /// <summary>The first separator that splits at least half of the lines.</summary>
    public static char GuessSeparator(List<string> lines) =>
        "\t;,|".FirstOrDefault(
            separator => 2 * lines.Count(line => Split(line, separator)?.Count > 1) >= lines.Count,
            Whitespace
        );

    /// <summary>Trimmed and unquoted, without empty fields at the end; null if a quote is left open.</summary>
    public static List<string>? Split(string text, char separator)
    {
        var line = separator == Whitespace ? text.Trim() : text.TrimEnd();
        List<string> fields = [];
        var field = new StringBuilder();
        var quoted = false;
        for (var at = 0; at < line.Length; at++)
        {
            var letter = line[at];
            if (quoted && line.AsSpan(at).StartsWith("\"\""))
            {
                field.Append('"');
                at++;
            }
            else if (letter == '"' && (quoted || field.Length == 0))
            {
                quoted = !quoted;
            }
            else if (!quoted && letter == '{' && line[^1] == '}' && (fields.Count >= 2 || field.Length > 0))
            {
                // NetworkX's {…} is one field.
                field.Append(line.AsSpan(at));
                break;
            }
            else if (!quoted && Separates(line, at, separator))
            {
                fields.Add(field.ToString().Trim());
                field.Clear();
            }
            else if (quoted || field.Length > 0 || !char.IsWhiteSpace(letter))
            {
                field.Append(letter);
            }
        }

        fields.Add(field.ToString().Trim());
        while (fields is [.., ""])
        {
            fields.RemoveAt(fields.Count - 1);
        }

        return quoted ? null : fields;
    }

    private static bool Separates(string line, int at, char separator) =>
        separator == Whitespace
            ? char.IsWhiteSpace(line[at]) && !char.IsWhiteSpace(line[at - 1])
            : line[at] == separator;
}
