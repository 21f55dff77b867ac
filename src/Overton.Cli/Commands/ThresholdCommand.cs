using System.CommandLine;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies.Questions;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class ThresholdCommand
{
    public static Command Create() =>
        new Command(
            "threshold",
            "Find the least strength, reach or length, or the latest start, that keeps the runaway share under a target."
        )
        {
            StudyOptions.ScenarioFile,
            StudyOptions.Set,
            StudyOptions.Out,
            StudyOptions.Threads,
        }.Does(
            (parsed, cancellation) =>
            {
                var problems = new Problems();
                var (file, threads) = (
                    parsed.GetRequiredValue(StudyOptions.ScenarioFile),
                    StudyOptions.ReadThreads(parsed, problems)
                );
                var scenario = StudyOptions.ReadScenario(file, parsed, problems);
                ThresholdSearch.QuestionOf(scenario);
                var folder = StudyOptions.ReadFolder(file, parsed, "-threshold");
                using var outputs = OutputFiles.OpenAboveStudies(folder, ThresholdReport.Files, cancellation);
                var answer = new ThresholdSearch(scenario, (round, study) =>
                {
                    Console.Error.WriteLine(
                        $"{round}: {Say.Count(study.Axes[0].Rows.Count, "candidate")}, {Say.Count(study.Replicates, "replicate")}"
                    );
                    using var store = RunCommand.Complete(
                        RoundFolders.PathOf(folder, round, study),
                        study,
                        threads,
                        cancellation
                    );
                    return
                    [
                        .. store.Grid.AllCells.Select(cell =>
                            store.Runs(cell, 1).Select(run => run!.Outcome == Outcome.Runaway).ToArray()
                        ),
                    ];
                }).Search();

                var report = new ThresholdReport(scenario, answer);
                report.Write(outputs, cancellation);
                Console.WriteLine($"{scenario.Name}\n\n{string.Join('\n', report.Sentences())}\n\nTables: {folder}");
                Output.NamePage(folder);
            }
        );
}
