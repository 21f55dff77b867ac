using System.Collections.Concurrent;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Reports.Drawing;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Cli.Terminal;

/// <summary>All that a command says: results on standard output, and the rest on standard error.</summary>
internal static class Output
{
    private static readonly ConcurrentDictionary<string, bool> Warned = new();
    private static readonly AsyncLocal<JsonChannel?> Channel = new();

    /// <summary>Takes everything in place of the console; null without --json.</summary>
    public static JsonChannel? Json
    {
        get => Channel.Value;
        set => Channel.Value = value;
    }

    public static TextWriter Text => Json?.Text ?? Console.Out;

    /// <summary>A line that is only layout, or names a path.</summary>
    public static void Line(string text = "") => Text.WriteLine(text);

    public static void Sentence(string text)
    {
        Json?.AddSentence(text);
        Line(text);
    }

    /// <summary>Says it on standard error.</summary>
    public static void Note(string note)
    {
        if (Json is { } json)
        {
            json.Note(note);
        }
        else
        {
            Console.Error.WriteLine(note);
        }
    }

    /// <summary>Says it on standard error, once.</summary>
    public static void Warn(string warning)
    {
        if (Json is { } json)
        {
            json.Warn(warning);
        }
        else if (Warned.TryAdd(warning, true))
        {
            Console.Error.WriteLine($"warning: {warning}");
        }
    }

    public static void NamePage(string folder)
    {
        Line($"Report: {Path.Combine(folder, OutputFiles.Page)}");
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
        Json?.AddSentence(text);
        Wrapped(text);
    }

    public static void Wrapped(string text)
    {
        foreach (var line in TerminalText.Wrap(text, TerminalText.Columns))
        {
            Line(line);
        }
    }

    /// <summary>The question and the answer that the page opens with.</summary>
    public static void Answer(string question, IEnumerable<string> sentences)
    {
        Line();
        Paragraph(question);
        Line();
        foreach (var sentence in sentences)
        {
            Paragraph(sentence);
        }

        Line();
    }

    public static void Table(TextTable table) => new TablePrinter(table).Print();

    /// <summary>Rebuilds a study's tables and perhaps its page, and prints what it found.</summary>
    public static MissingRuns Publish(
        ResultsFolder folder,
        bool withPage,
        FigureOptions figures,
        CancellationToken cancellation
    )
    {
        Findings? findings = null;
        ProgressDisplay.StartReport();
        using var store = Study.Publish(
            folder,
            (runs, outputs) =>
            {
                findings = new Findings(runs);
                if (withPage)
                {
                    outputs.Figures = figures;
                    StudyReport.Write(runs, findings, outputs, cancellation);
                }
            },
            cancellation
        );

        Sentence(store.Scenario.Name);
        Paragraph(Findings.Design(store.Grid));
        Print(findings!);
        WarnAbout(store.Scenario);
        Line();
        if (findings!.MissingText is { } missing)
        {
            Paragraph(missing);
        }

        if (store.Duplicates > 0)
        {
            Sentence($"Found {Say.Count(store.Duplicates, "duplicate run")} in the journals; each run counts once.");
        }

        Line($"Tables: {folder.Path}");
        if (withPage)
        {
            NamePage(folder.Path);
        }
        else if (File.Exists(folder.PathOf(OutputFiles.Page)))
        {
            Note(
                $"{OutputFiles.Page} and the figures were not redrawn, and may show fewer runs than the tables; "
                    + "overton report redraws them."
            );
        }

        Json?.Give(Reply.AboutStudy(folder, StudyCounts.Of(folder), withPage));
        return findings.Missing;
    }

    private static void Print(Findings findings)
    {
        Answer(findings.Answer.Question(), findings.Answer.Sentences());
        Table(findings.Table);
        foreach (
            var note in findings.Cautions().Prepend(findings.TableKey).Append(findings.AbsentText).OfType<string>()
        )
        {
            Line();
            Paragraph(note);
        }
    }
}
