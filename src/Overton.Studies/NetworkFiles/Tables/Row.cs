using System.Globalization;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>One field of a table, trimmed and without its quotes.</summary>
internal readonly record struct Cell(string Text, bool IsQuoted = false)
{
    private static readonly char[] Padding = [' ', '\uFEFF', '\u200B', '\u001A'];

    public static Cell Empty => new("");

    public bool IsEmpty => Text.Length == 0;

    public bool IsMissing => IsEmpty || (!IsQuoted && Text is "NA" or "<NA>" or "#N/A" or "NaN");

    public bool IsNumber => Number is not null;

    public bool IsWord => !IsMissing && !IsWhole && !IsNumber;

    public bool IsWhole => !IsEmpty && !Text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>Whether it is the attributes that NetworkX writes after an edge.</summary>
    public bool IsDictionary => Text is ['{', .., '}'];

    /// <summary>Whether it starts as a comment or a hashtag does.</summary>
    public bool IsMarked => Text is ['#' or '%', ..] && !IsMissing && !IsError;

    /// <summary>Whether a spreadsheet's formula failed here. #N/A is a missing value.</summary>
    public bool IsError =>
        Text
            is "#REF!"
                or "#DIV/0!"
                or "#VALUE!"
                or "#NAME?"
                or "#NUM!"
                or "#NULL!"
                or "#SPILL!"
                or "#CALC!"
                or "#ERROR!"
                or FailedFormulas.Uncalculated;

    /// <summary>What TRUE, FALSE, yes and no say; null for any other text.</summary>
    public bool? Truth =>
        Text switch
        {
            "TRUE" or "True" or "true" or "YES" or "Yes" or "yes" => true,
            "FALSE" or "False" or "false" or "NO" or "No" or "no" => false,
            _ => null,
        };

    /// <summary>As the strength of a tie: its number, or 1 for true and 0 for false.</summary>
    public double? Amount => Truth is { } truth ? (truth ? 1 : 0) : Number;

    public double? Number =>
        double.TryParse(Text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <summary>As a column's name is compared: its letters and digits, in lower case.</summary>
    public string Key => string.Concat(Text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static Cell Of(string raw, bool isQuoted = false)
    {
        var isPlain = !raw.AsSpan().ContainsAnyExceptInRange('!', '~');
        return new Cell(
            isPlain ? raw : raw.Replace('\u00A0', ' ').Replace('\u202F', ' ').Trim().Trim(Padding),
            isQuoted
        );
    }
}

/// <summary>A row of a text file or a sheet. Past its end, cells are empty.</summary>
internal sealed class Row(int line, Cell[] cells, string? text = null)
{
    public int Line => line;

    public Cell[] Cells => cells;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; } = WidthOf(cells);

    public IEnumerable<Cell> Used => cells.Take(Width);

    public int Filled => cells.Count(cell => !cell.IsEmpty);

    public bool HasOpenQuote { get; init; }

    /// <summary>For messages.</summary>
    public string Text => text ?? string.Join(',', Used.Select(cell => cell.Text));

    /// <summary>To quote in a message.</summary>
    public string Shown => Problems.Show(Text.Replace('\t', ' '));

    public Cell this[int column] => column >= 0 && column < cells.Length ? cells[column] : Cell.Empty;

    public bool Repeats(Row other) =>
        this[0].Text == other[0].Text
        && Used.Select(cell => cell.Text).SequenceEqual(other.Used.Select(cell => cell.Text));

    private static int WidthOf(Cell[] cells)
    {
        var width = cells.Length;
        while (width > 0 && cells[width - 1].IsEmpty)
        {
            width--;
        }

        return width;
    }
}
