using System.Text;

namespace Overton.Studies.NetworkFiles;

/// <summary>Splits the lines of an edge list, whose separator is not known beforehand.</summary>
internal static class Fields
{
    public const char Whitespace = ' ';

    /// <summary>The first separator that splits at least half of the lines. Semicolons outrank commas, which may be decimal.</summary>
    public static char GuessSeparator(IReadOnlyList<string> lines) =>
        "\t;,|".FirstOrDefault(
            separator => 2 * lines.Count(line => Split(line, separator)?.Count > 1) >= lines.Count,
            Whitespace
        );

    /// <summary>Trimmed and unquoted, without empty fields at the end; null if a quote is left open. NetworkX's {…} is one field.</summary>
    public static List<string>? Split(string line, char separator)
    {
        List<string> fields = [];
        var field = new StringBuilder();
        var quoted = false;
        line = separator == Whitespace ? line.Trim() : line.TrimEnd();
        for (var at = 0; at < line.Length; at++)
        {
            var letter = line[at];
            if (letter == '"' && (quoted || field.Length == 0))
            {
                var doubled = quoted && at + 1 < line.Length && line[at + 1] == '"';
                field.Append('"', doubled ? 1 : 0);
                (quoted, at) = doubled ? (true, at + 1) : (!quoted, at);
            }
            else if (!quoted && letter == '{' && line[^1] == '}' && (fields.Count >= 2 || field.Length > 0))
            {
                field.Append(line.AsSpan(at));
                break;
            }
            else if (
                !quoted
                && (
                    separator == Whitespace
                        ? char.IsWhiteSpace(letter) && !char.IsWhiteSpace(line[at - 1])
                        : letter == separator
                )
            )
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
}
