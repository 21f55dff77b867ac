using System.CommandLine;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class SensitivityCommand
{
    public static Command Create() =>
        new Command(
            "sensitivity",
            "Find which keys of a scenario's [sample] matter, by Sobol indices, and how much is chance."
        )
        {
            StudyOptions.ScenarioFile,
            StudyOptions.Set,
            StudyOptions.Out,
            StudyOptions.Threads,
            FigureWidthOption.Option,
        }.Does(Analyze);

    private static void Analyze(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var file = parsed.GetRequiredValue(StudyOptions.ScenarioFile);
        var threads = StudyOptions.ReadThreads(parsed, problems);
        var study = SensitivityQuestion.Study(StudyOptions.ReadScenario(file, parsed, problems));
        var folder = StudyOptions.ReadFolder(file, parsed, "-sensitivity");
        using var outputs = OutputFiles.OpenAboveStudies(folder, SensitivityReport.Files, cancellation);

        using var store = RunCommand.Complete(Path.Combine(folder, "study"), study, threads, cancellation);
        var report = new SensitivityReport(study, SensitivityAnswer.Of(store));
        report.Write(store.Folder, outputs, cancellation);
        Console.WriteLine($"{study.Name}\n{Findings.Design(store.Grid)}\n\n{report.Summary}\n");
        Output.Table(report.Table);
        Console.WriteLine($"\nTables: {folder}");
        Output.NamePage(folder);
    }
}
