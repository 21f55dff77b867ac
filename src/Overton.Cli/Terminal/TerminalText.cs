using System.Globalization;
using Spectre.Console;

namespace Overton.Cli.Terminal;

/// <summary>Measures and wraps text in a terminal's columns, of which a Chinese character takes two.</summary>
internal static class TerminalText
{
    public const int Columns = 80;

    public static int WidthOf(string text) => text.GetCellWidth();

    public static string Pad(string text, int width) => text + new string(' ', Math.Max(0, width - WidthOf(text)));

    /// <summary>Breaks at spaces, and inside a word only if it is wider than a line. There is always a line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        var line = "";
        foreach (var word in text.Split(' '))
        {
            var longer = line.Length == 0 ? word : $"{line} {word}";
            if (WidthOf(longer) <= width)
            {
                line = longer;
                continue;
            }

            if (line.Length > 0)
            {
                lines.Add(line);
            }

            var pieces = Cut(word, width);
            lines.AddRange(pieces[..^1]);
            line = pieces[^1];
        }

        lines.Add(line);
        return lines;
    }

    /// <summary>Cuts between whole characters, so that no accent is parted from its letter.</summary>
    private static List<string> Cut(string word, int width)
    {
        List<string> pieces = [""];
        var characters = StringInfo.GetTextElementEnumerator(word);
        while (characters.MoveNext())
        {
            var character = characters.GetTextElement();
            if (pieces[^1].Length > 0 && WidthOf(pieces[^1] + character) > width)
            {
                pieces.Add("");
            }

            pieces[^1] += character;
        }

        return pieces;
    }
}
