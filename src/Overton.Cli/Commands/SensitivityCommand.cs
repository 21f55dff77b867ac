using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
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
        var study = SensitivityQuestion.Study(StudyOptions.ReadScenario(file, parsed, problems, cancellation));
        var folder = StudyOptions.ReadFolder(file, parsed, "-sensitivity");
        using var outputs = OutputFiles.OpenAboveStudies(folder, SensitivityReport.Files, cancellation);

        using var store = RunCommand.Complete("runs", Path.Combine(folder, "study"), study, threads, cancellation);
        ProgressDisplay.StartReport();
        var answer = SensitivityAnswer.Of(store);
        var report = new SensitivityReport(study, answer);
        report.Write(store.Folder, outputs, cancellation);
        Output.Sentence(study.Name);
        Output.Sentence(Findings.Design(store.Grid));
        Output.Line();
        Output.Sentence(report.Summary);
        Output.Line();
        Output.Table(report.Table);
        Output.Line($"\nTables: {folder}");
        Output.NamePage(folder);
        Output.Json?.Give(Reply.About(FolderKind.Sensitivity, folder, AnswerOf(store, answer)));
    }

    private static object AnswerOf(RunStore store, SensitivityAnswer answer) =>
        new
        {
            store.Scenario.Name,
            Study = Path.GetFullPath(store.Folder.Path),
            Indices = store.Scenario.SweptKeys.Select(
                (key, index) =>
                    new
                    {
                        Key = key.Name,
                        FirstOrder = answer.Indices?.FirstOrder[index],
                        Total = answer.Indices?.Total[index],
                    }
            ),
            answer.Indices?.Chance,
        };
}
