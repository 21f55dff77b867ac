using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class ThresholdCommand
{
    public static Command Create() =>
        new Command(
            "threshold",
            "Find the least strength, reach or length, the latest start, or the mildest option of a lever "
                + "that keeps the runaway share, or another measure, under a target."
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
        var scenario = StudyOptions.ReadScenario(file, parsed, problems, cancellation);
        ThresholdSearch.QuestionOf(scenario);
        var folder = StudyOptions.ReadFolder(file, parsed, "-threshold");
        using var outputs = OutputFiles.OpenAboveStudies(folder, ThresholdReport.Files, cancellation);
        var search = new ThresholdSearch(scenario, (round, study) =>
            RunRound(round, study, folder, threads, cancellation)
        );
        var answer = search.Search();

        ProgressDisplay.StartReport();
        var report = new ThresholdReport(scenario, answer, RoundFolders.CostsAtBest(folder, answer, cancellation));
        report.Write(outputs, cancellation);
        Output.Sentence(scenario.Name);
        Output.Line();
        foreach (var sentence in report.Sentences())
        {
            Output.Sentence(sentence);
        }

        Output.Line($"\nTables: {folder}");
        Output.NamePage(folder);
        Output.Json?.Give(Reply.About(FolderKind.Threshold, folder, AnswerOf(scenario, answer)));
    }

    private static object AnswerOf(Scenario scenario, ThresholdAnswer answer)
    {
        var question = scenario.Threshold!;
        return new
        {
            scenario.Name,
            Key = question.Key.Name,
            Measure = question.Measure.Name,
            question.Target,
            Threshold = Plain(answer.Best),
            ClearlyFails = Plain(answer.Fails),
            ClearlyWorks = Plain(answer.Works),
            Found = Plain(answer.Found),
            Confirmed = answer.Found?.ClearlyWorks(question.Target) ?? false,
            Monotone = answer.Reversal is null,
            ReplicatesNeeded = answer.Found?.ReplicatesToTell(question.Target),
        };

        object? Plain(Candidate? candidate) =>
            candidate?.Value is ModelTime time ? time.ToPosts(scenario.Model.Agents) : candidate?.Value;
    }

    /// <summary>For each candidate, the measure in each of its replicates.</summary>
    private static double[][] RunRound(
        string round,
        Scenario study,
        string folder,
        int threads,
        CancellationToken cancellation
    )
    {
        var candidates = Say.Count(study.Axes[0].Rows.Count, "candidate");
        Output.Note($"{round}: {candidates}, {Say.Count(study.Replicates, "replicate")}");

        var path = RoundFolders.PathOf(folder, round, study);
        using var store = RunCommand.Complete(round, path, study, threads, cancellation);
        List<double[]> values = [];
        foreach (var cell in store.Grid.AllCells)
        {
            var runs = store.Runs(cell, 1);
            values.Add([.. runs.Select(run => study.Threshold!.Measure.RequiredIn(run!, "threshold.measure"))]);
        }

        return [.. values];
    }
}
