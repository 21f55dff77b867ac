using Overton.Reports.Pages;
using Spectre.Console;

namespace Overton.Cli.Terminal;

/// <summary>Prints a table as padded text that never wraps, so that it reads the same in a log.</summary>
internal sealed class TablePrinter(TextTable table)
{
    private const int Gap = 2;

    private readonly int[] _widths = WidthsOf(table);

    public void Print()
    {
        PrintRow([.. table.Header], Decoration.Bold);
        foreach (var row in table.Rows)
        {
            PrintRow(row, Decoration.None);
        }
    }

    private static int[] WidthsOf(TextTable table)
    {
        var widths = table.Header.Select(name => name.Length).ToArray();
        foreach (var row in table.Rows)
        {
            for (var column = 0; column < widths.Length; column++)
            {
                widths[column] = Math.Max(widths[column], $"{row[column]}".Length);
            }
        }

        return widths;
    }

    private static Color ColorOf(object cell) =>
        (cell as Tag)?.Tone switch
        {
            "good" => Color.DodgerBlue1,
            "mixed" => Color.Orange3,
            "bad" => Color.Red,
            _ => Color.Default,
        };

    private void PrintRow(IReadOnlyList<object> row, Decoration decoration)
    {
        var texts = row.Select(Padded).ToList();
        if (Console.IsOutputRedirected)
        {
            Console.WriteLine(string.Concat(texts).TrimEnd());
            return;
        }

        AnsiConsole.Profile.Width = int.MaxValue / 2;
        foreach (var (cell, text) in row.Zip(texts))
        {
            AnsiConsole.Write(new Text(text, new Style(ColorOf(cell), decoration: decoration)));
        }

        Console.WriteLine();
    }

    private string Padded(object cell, int column)
    {
        var isLast = column == _widths.Length - 1;
        return isLast ? $"{cell}" : $"{cell}".PadRight(_widths[column] + Gap);
    }
}
