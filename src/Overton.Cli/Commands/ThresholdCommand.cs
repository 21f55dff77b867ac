using System.CommandLine;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class ThresholdCommand
{
    public static Command Create() =>
        new Command(
            "threshold",
            "Find the least strength, reach or length, the latest start, or the mildest option of a lever "
                + "that keeps the runaway share under a target."
        )
        {
            StudyOptions.ScenarioFile,
            StudyOptions.Set,
            StudyOptions.Out,
            StudyOptions.Threads,
            FigureWidthOption.Option,
        }.Does(Search);

    private static void Search(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var file = parsed.GetRequiredValue(StudyOptions.ScenarioFile);
        var threads = StudyOptions.ReadThreads(parsed, problems);
        var scenario = StudyOptions.ReadScenario(file, parsed, problems);
        ThresholdSearch.QuestionOf(scenario);
        var folder = StudyOptions.ReadFolder(file, parsed, "-threshold");
        using var outputs = OutputFiles.OpenAboveStudies(folder, ThresholdReport.Files, cancellation);
        var search = new ThresholdSearch(scenario, (round, study) =>
            RunRound(round, study, folder, threads, cancellation)
        );
        var answer = search.Search();

        var report = new ThresholdReport(scenario, answer, RoundFolders.CostsAtBest(folder, answer, cancellation));
        report.Write(outputs, cancellation);
        Console.WriteLine($"{scenario.Name}\n\n{string.Join('\n', report.Sentences())}\n\nTables: {folder}");
        Output.NamePage(folder);
    }

    /// <summary>For each candidate, whether each of its replicates ran away.</summary>
    private static bool[][] RunRound(
        string round,
        Scenario study,
        string folder,
        int threads,
        CancellationToken cancellation
    )
    {
        var candidates = Say.Count(study.Axes[0].Rows.Count, "candidate");
        Console.Error.WriteLine($"{round}: {candidates}, {Say.Count(study.Replicates, "replicate")}");

        var path = RoundFolders.PathOf(folder, round, study);
        using var store = RunCommand.Complete(path, study, threads, cancellation);
        List<bool[]> ranAway = [];
        foreach (var cell in store.Grid.AllCells)
        {
            var runs = store.Runs(cell, 1);
            ranAway.Add([.. runs.Select(run => run!.Outcome == Outcome.Runaway)]);
        }

        return [.. ranAway];
    }
}
