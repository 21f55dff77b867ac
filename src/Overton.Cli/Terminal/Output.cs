using System.Collections.Concurrent;
using Overton.Reports.Drawing;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Spectre.Console;

namespace Overton.Cli.Terminal;

/// <summary>Results, on standard output. Tables are padded text that never wraps, so they read the same in a log.</summary>
internal static class Output
{
    private static readonly ConcurrentDictionary<string, bool> Warned = new();

    /// <summary>Says it on standard error, once.</summary>
    public static void Warn(string warning)
    {
        if (Warned.TryAdd(warning, true))
        {
            Console.Error.WriteLine($"warning: {warning}");
        }
    }

    public static void NamePage(string folder)
    {
        Console.WriteLine($"Report: {Path.Combine(folder, OutputFiles.Page)}");
        if (DrawingLibrary.Problem is { } problem)
        {
            Warn(problem);
        }
    }

    public static void Table(TextTable table)
    {
        List<IReadOnlyList<object>> rows =
        [
            [.. table.Header],
            .. table.Rows,
        ];
        var widths = table.Header.Select((_, column) => rows.Max(row => $"{row[column]}".Length)).ToArray();
        foreach (var (index, row) in rows.Index())
        {
            var cells = row.Select(
                    (cell, column) => column == row.Count - 1 ? $"{cell}" : $"{cell}".PadRight(widths[column] + 2)
                )
                .ToList();
            if (Console.IsOutputRedirected)
            {
                Console.WriteLine(string.Concat(cells).TrimEnd());
                continue;
            }

            AnsiConsole.Profile.Width = int.MaxValue / 2;
            foreach (var (cell, text) in row.Zip(cells))
            {
                var color = (cell as Tag)?.Tone switch
                {
                    "good" => Color.DodgerBlue1,
                    "mixed" => Color.Orange3,
                    "bad" => Color.Red,
                    _ => Color.Default,
                };
                AnsiConsole.Write(
                    new Text(text, new Style(color, decoration: index == 0 ? Decoration.Bold : Decoration.None))
                );
            }

            Console.WriteLine();
        }
    }

    /// <summary>Rebuilds a study's tables and perhaps its page, and prints what it found.</summary>
    public static MissingRuns Publish(ResultsFolder folder, bool withPage, CancellationToken cancellation)
    {
        Findings? findings = null;
        using var store = Study.Publish(
            folder,
            (runs, outputs) =>
            {
                findings = new Findings(runs);
                if (withPage)
                {
                    StudyReport.Write(runs, findings, outputs, cancellation);
                }
            },
            cancellation
        );

        Console.WriteLine(
            $"{store.Scenario.Name}\n{Findings.Design(store.Grid)}{(store.Grid is { Cells: > 1, Arms: > 1 } ? "; cells are pooled below" : "")}\n"
        );
        Table(findings!.Table);
        ScenarioWarnings.Of(store.Scenario).ToList().ForEach(Warn);
        Console.WriteLine(findings.MissingText is { } missing ? $"\n{missing}" : "");
        if (store.Duplicates > 0)
        {
            Console.WriteLine(
                $"Found {Say.Count(store.Duplicates, "duplicate run")} in the journals; each run counts once."
            );
        }

        Console.WriteLine($"Tables: {folder.Path}");
        if (withPage)
        {
            NamePage(folder.Path);
        }
        else if (File.Exists(folder.PathOf(OutputFiles.Page)))
        {
            Console.Error.WriteLine(
                $"{OutputFiles.Page} and the figures were not redrawn, and may show fewer runs than the tables; overton report redraws them."
            );
        }

        return findings.Missing;
    }
}
