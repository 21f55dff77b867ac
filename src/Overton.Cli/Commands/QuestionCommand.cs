using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Questions;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

/// <summary>A command that answers a scenario's question in rounds. It is named after its kind of folder.</summary>
internal abstract class QuestionCommand<TInquiry>(FolderKind kind, IReadOnlyList<string> pageFiles, string description)
    where TInquiry : IInquiry<object>
{
    private readonly string _name = Words.Of(kind);

    public Command Create() =>
        new Command(_name, description)
        {
            StudyOptions.ScenarioFile,
            StudyOptions.Set,
            StudyOptions.Out,
            StudyOptions.Threads,
            RunCommand.Remeasure,
            StudyOptions.FigureWidth,
            StudyOptions.NoFigureTitles,
        }.Does(Run);

    protected abstract TInquiry Begin(Scenario scenario);

    /// <summary>Writes the page, which commits the tables too, and prints the answer.</summary>
    protected abstract void Report(
        Scenario scenario,
        TInquiry inquiry,
        OutputFolder outputs,
        CancellationToken cancellation
    );

    /// <summary>The answer for --json, apart from the scenario's name.</summary>
    protected virtual object DataOf(TInquiry inquiry, string folder) => inquiry.Summary;

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var file = parsed.GetRequiredValue(StudyOptions.ScenarioFile);
        var threads = StudyOptions.ReadThreads(parsed, problems);
        var figures = StudyOptions.ReadFigures(parsed, problems);
        var scenario = StudyOptions.ReadScenario(file, parsed, problems, cancellation);
        var inquiry = Begin(scenario);
        var folder = StudyOptions.ReadFolder(file, parsed, $"-{_name}");
        using var outputs = OutputFiles.OpenAboveStudies(folder, [.. inquiry.Files, .. pageFiles], cancellation);
        outputs.Figures = figures;
        var remeasuring = RunCommand.ReadRemeasuring(parsed) ?? Remeasuring.ForQuestionsOf(scenario);
        RoundRunner.Run(inquiry, outputs, Complete);

        ProgressDisplay.StartReport();
        Report(scenario, inquiry, outputs, cancellation);
        Output.Line($"\nTables: {folder}");
        Output.NamePage(folder);
        Output.Json?.Give(Reply.About(kind, folder, JsonText.Merge(new { scenario.Name }, DataOf(inquiry, folder))));

        RunStore Complete(Round round, string path)
        {
            if (round.Candidates.Count > 0)
            {
                var candidates = Say.Count(round.Candidates.Count, "candidate");
                Output.Note($"{round.Stage}: {candidates}, {Say.Count(round.Study.Replicates, "replicate")}");
            }

            using var claim = Study.Claim(path, round.Study, Shard.Whole, cancellation);
            RunCommand.Compute(round.Stage, claim, threads, cancellation, remeasuring);
            return Study.Publish(claim.Folder, alsoWrite: null, cancellation);
        }
    }
}
