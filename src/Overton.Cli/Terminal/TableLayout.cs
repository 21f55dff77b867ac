using Overton.Reports.Pages;

namespace Overton.Cli.Terminal;

/// <summary>
/// Fits a table into 80 columns without dropping anything. If it is too wide, a last column of prose goes under its
/// row; then long texts wrap; and the columns that still do not fit continue below, beside the first one again.
/// </summary>
internal sealed class TableLayout
{
    private const int Gap = 2;
    private const int Indent = 4;
    private const int ProseWidth = 40;

    /// <summary>Narrower than this, a wrapped text is hard to read.</summary>
    private const int LeastWrappedWidth = 14;

    /// <summary>A number with its interval stays on one line up to this width.</summary>
    private const int WidestNumber = 30;

    private readonly List<IReadOnlyList<object>> _rows;
    private readonly int[] _fullWidths;
    private readonly int[] _leastWidths;
    private readonly bool _hasProseBelow;
    private readonly IReadOnlyList<int[]> _parts;

    public TableLayout(TextTable table)
    {
        _rows =
        [
            [.. table.Header],
            .. table.Rows,
        ];
        var columns = Enumerable.Range(0, table.Header.Count).ToList();
        _fullWidths = [.. columns.Select(column => TextsOf(column).Max(TerminalText.WidthOf))];
        _leastWidths = [.. columns.Select(column => TextsOf(column).Max(LeastWidthOf))];
        _hasProseBelow =
            table.Parts.Count == 0 && columns.Count > 1 && !Fits(_fullWidths) && _fullWidths[^1] > ProseWidth;
        _parts =
            table.Parts.Count > 0
                ? table.Parts
                :
                [
                    [.. columns[1..(_hasProseBelow ? ^1 : ^0)]],
                ];
    }

    /// <summary>Each line as its padded pieces.</summary>
    public IEnumerable<IReadOnlyList<Piece>> Lines()
    {
        var blocks = Blocks();
        foreach (var block in blocks)
        {
            if (block != blocks[0])
            {
                yield return [];
            }

            var widths = WidthsOf(block);
            foreach (var (index, row) in _rows.Index())
            {
                if (_parts.Count > 1 && block.Skip(1).All(column => $"{row[column]}".Length == 0))
                {
                    continue;
                }

                var lines = LinesOf(row, block, widths, isHeader: index == 0);
                if (_hasProseBelow && block == blocks[^1])
                {
                    lines.AddRange(ProseOf(row[^1], isHeader: index == 0));
                }

                foreach (var line in lines)
                {
                    yield return line;
                }
            }
        }
    }

    private static string? ToneOf(object cell) => (cell as Tag)?.Tone ?? (cell as Mark)?.Tone;

    private static bool Fits(IEnumerable<int> widths) => widths.Sum(width => width + Gap) - Gap <= TerminalText.Columns;

    private static int LeastWidthOf(string text)
    {
        var width = TerminalText.WidthOf(text);
        var isNumber = text is [(>= '0' and <= '9') or '+' or '-', ..];
        if (isNumber && width <= WidestNumber)
        {
            return width;
        }

        var numbers = text.Split(' ').Where(word => word.Any(char.IsAsciiDigit));
        var widestNumber = numbers.Select(TerminalText.WidthOf).DefaultIfEmpty().Max();
        return Math.Min(width, Math.Clamp(widestNumber, LeastWrappedWidth, WidestNumber));
    }

    private static List<Piece[]> LinesOf(IReadOnlyList<object> row, List<int> block, int[] widths, bool isHeader)
    {
        var wrapped = block.Select((column, place) => TerminalText.Wrap($"{row[column]}", widths[place])).ToList();
        List<Piece[]> lines = [];
        for (var line = 0; line < wrapped.Max(cell => cell.Count); line++)
        {
            var pieces = new Piece[block.Count];
            for (var place = 0; place < pieces.Length; place++)
            {
                var text = wrapped[place].ElementAtOrDefault(line) ?? "";
                var padded = place == pieces.Length - 1 ? text : TerminalText.Pad(text, widths[place] + Gap);
                pieces[place] = new Piece(padded, ToneOf(row[block[place]]), isHeader);
            }

            lines.Add(pieces);
        }

        return lines;
    }

    private static IEnumerable<Piece[]> ProseOf(object cell, bool isHeader)
    {
        foreach (var line in TerminalText.Wrap($"{cell}", TerminalText.Columns - Indent))
        {
            if (line.Length > 0)
            {
                yield return [new Piece(new string(' ', Indent) + line, ToneOf(cell), isHeader)];
            }
        }
    }

    private IEnumerable<string> TextsOf(int column) => _rows.Select(row => $"{row[column]}");

    /// <summary>The columns that are printed side by side. Each block starts with the first.</summary>
    private List<List<int>> Blocks()
    {
        List<List<int>> blocks = [];
        foreach (var part in _parts)
        {
            blocks.Add([0]);
            foreach (var column in part)
            {
                if (!Fits(blocks[^1].Append(column).Select(each => _leastWidths[each])))
                {
                    blocks.Add([0]);
                }

                blocks[^1].Add(column);
            }
        }

        return blocks;
    }

    /// <summary>Narrows whichever column has the most to spare, until all fit.</summary>
    private int[] WidthsOf(List<int> block)
    {
        var widths = block.Select(column => Math.Min(_fullWidths[column], TerminalText.Columns)).ToArray();
        while (!Fits(widths))
        {
            var roomiest = Enumerable
                .Range(0, widths.Length)
                .MaxBy(place => widths[place] - _leastWidths[block[place]]);
            widths[roomiest]--;
        }

        return widths;
    }

    /// <summary>One cell's part of a line, with the tone of its tag, if it is one.</summary>
    public sealed record Piece(string Text, string? Tone, bool IsHeader);
}
