using Overton.Reports.Pages;
using Spectre.Console;

namespace Overton.Cli.Terminal;

/// <summary>Prints a table as padded text, in the same layout on any terminal and in a log.</summary>
internal sealed class TablePrinter(TextTable table)
{
    public void Print()
    {
        foreach (var line in new TableLayout(table).Lines())
        {
            PrintLine(line);
        }

        var explained = table.Header.Zip(table.Meanings).Where(column => column.Second is not null).ToList();
        if (explained.Count > 0)
        {
            Output.Line();
            explained.ForEach(column => Output.Wrapped($"{column.First}: {column.Second}"));
        }
    }

    private static Color ColorOf(string? tone) =>
        tone switch
        {
            "good" => Color.DodgerBlue1,
            "mixed" => Color.Orange3,
            "bad" => Color.Red,
            _ => Color.Default,
        };

    private static void PrintLine(IReadOnlyList<TableLayout.Piece> line)
    {
        if (Output.Json is not null || Console.IsOutputRedirected)
        {
            Output.Line(string.Concat(line.Select(piece => piece.Text)).TrimEnd());
            return;
        }

        AnsiConsole.Profile.Width = int.MaxValue / 2;
        foreach (var piece in line)
        {
            var decoration = piece.IsHeader ? Decoration.Bold : Decoration.None;
            AnsiConsole.Write(new Text(piece.Text, new Style(ColorOf(piece.Tone), decoration: decoration)));
        }

        Console.WriteLine();
    }
}
