using System.Collections.Concurrent;
using Overton.Reports.Drawing;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Cli.Terminal;

/// <summary>Results, on standard output.</summary>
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

    public static void WarnAbout(Scenario scenario)
    {
        foreach (var warning in ScenarioWarnings.Of(scenario))
        {
            Warn(warning);
        }
    }

    public static void Paragraph(string text)
    {
        foreach (var line in TerminalText.Wrap(text, TerminalText.Columns))
        {
            Console.WriteLine(line);
        }
    }

    public static void Table(TextTable table) => new TablePrinter(table).Print();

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

        var pooled = store.Grid is { Cells: > 1, Arms: > 1 } ? "; cells are pooled below" : "";
        Console.WriteLine(store.Scenario.Name);
        Paragraph(Findings.Design(store.Grid) + pooled);
        Console.WriteLine();
        Print(findings!);
        WarnAbout(store.Scenario);
        Console.WriteLine(findings!.MissingText is { } missing ? $"\n{missing}" : "");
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
                $"{OutputFiles.Page} and the figures were not redrawn, and may show fewer runs than the tables; "
                    + "overton report redraws them."
            );
        }

        return findings.Missing;
    }

    private static void Print(Findings findings)
    {
        Table(findings.Table);
        if (findings.CostTable is { } costs)
        {
            Console.WriteLine();
            Table(costs);
            Console.WriteLine();
            Paragraph(CostSentences.Terms);
        }

        if (findings.CourseTable is { } course)
        {
            Console.WriteLine();
            Table(course);
        }

        foreach (var note in findings.Cautions().Concat(findings.PoolingNotes()))
        {
            Console.WriteLine();
            Paragraph(note);
        }
    }
}
