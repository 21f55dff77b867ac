using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Search;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class SearchCommand
{
    public static Command Create() =>
        new Command(
            "search",
            "Find the values of an arm's keys that keep your limits and do best within them. "
                + "The same command again resumes it."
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
        var question = StrategySearch.QuestionOf(scenario);
        var folder = StudyOptions.ReadFolder(file, parsed, "-search");
        List<string> files = [.. SearchTables.FilesOf(question), .. SearchReport.Files];
        using var outputs = OutputFiles.OpenAboveStudies(folder, files, cancellation);
        var answer = new StrategySearch(scenario, RunRound).Search();

        ProgressDisplay.StartReport();
        var tables = new SearchTables(scenario, answer);
        tables.Write(outputs);
        var report = new SearchReport(scenario, answer);
        report.Write(outputs, cancellation);
        Print(scenario, report, folder);
        var finalists = answer.Finalists.Select(finalist => AnswerOf(finalist, tables, folder));
        Output.Json?.Give(
            Reply.About(
                FolderKind.Search,
                folder,
                new
                {
                    scenario.Name,
                    answer.Runs,
                    finalists,
                }
            )
        );

        RoundResults RunRound(SearchRound round)
        {
            var candidates = Say.Count(round.Candidates.Count, "candidate");
            var replicates = Say.Count(round.Study.Replicates, "replicate");
            var rounds = new RacePlan(question, round.Cells).Rounds;
            var name = round.Name == SearchRound.Confirmation ? round.Name : $"{round.Name} of {rounds}";
            Output.Note($"{name}: {candidates}, {replicates}");

            var path = RoundFolders.PathOf(folder, round.Name, round.Study);
            using var store = RunCommand.Complete(name, path, round.Study, threads, cancellation);
            return RoundResults.Read(store, round, question.Goals);
        }
    }

    private static object AnswerOf(Finalist finalist, SearchTables tables, string folder) =>
        new
        {
            Finalist = finalist.Number,
            Values = tables.ValuesOf(finalist),
            Estimates = tables.EstimatesOf(finalist),
            Limits = finalist.Standing,
            Scenario = TableFile.Find(folder, SearchTables.ScenarioFileOf(finalist.Number)),
        };

    private static void Print(Scenario scenario, SearchReport report, string folder)
    {
        Output.Sentence(scenario.Name);
        foreach (var sentence in report.Sentences())
        {
            Output.Line();
            Output.Paragraph(sentence);
        }

        Output.Line();
        Output.Table(report.Table());
        Output.Line($"\nTables: {folder}");
        Output.NamePage(folder);
    }
}
