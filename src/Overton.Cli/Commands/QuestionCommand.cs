using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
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

    /// <summary>Answers again from the folder's stored rounds, and computes no run.</summary>
    public void Rebuild(
        string folder,
        string? firstRound,
        bool withPage,
        FigureOptions figures,
        CancellationToken cancellation
    )
    {
        var again = $"overton {_name} FILE --out {folder}, with the same scenario FILE and any --set,";
        var scenario = (firstRound is null ? null : StoredQuestion.Read(folder, firstRound))
            ?? throw InputException.In(
                folder,
                $"it has no record of its question. Running {again} rebuilds the report from the stored runs"
            );
        var inquiry = Begin(scenario);
        IReadOnlyList<string> files = withPage ? [.. inquiry.Files, .. pageFiles] : inquiry.Files;
        using var outputs = OutputFiles.OpenAboveStudies(folder, files, cancellation);
        outputs.Figures = figures;
        if (RoundRunner.Reread(inquiry, outputs, Remeasuring.ForQuestionsOf(scenario), cancellation) is { } round)
        {
            throw InputException.In(
                folder,
                $"its round “{round.Name}” lacks runs or their newer measures, so nothing was rebuilt. "
                    + $"Running {again} computes only what is missing"
            );
        }

        Publish(scenario, inquiry, outputs, withPage, cancellation);
    }

    protected abstract TInquiry Begin(Scenario scenario);

    protected abstract QuestionReport ReportOf(Scenario scenario, TInquiry inquiry);

    /// <summary>The answer for --json, apart from the scenario's name.</summary>
    protected virtual object DataOf(TInquiry inquiry, string folder) => inquiry.Summary;

    private static void Print(QuestionReport report)
    {
        Output.Answer(report.Question(), report.Answer());
        var notes = report.Cautions();
        if (report.Table() is { } table)
        {
            Output.Table(table);
            Output.Line();
            notes.Insert(0, report.TableKey());
        }

        foreach (var note in notes)
        {
            Output.Paragraph(note);
            Output.Line();
        }
    }

    private void Publish(
        Scenario scenario,
        TInquiry inquiry,
        OutputFolder outputs,
        bool withPage,
        CancellationToken cancellation
    )
    {
        ProgressDisplay.StartReport();
        var report = ReportOf(scenario, inquiry);
        if (withPage)
        {
            report.Write(outputs, cancellation);
        }

        outputs.Commit();
        var folder = outputs.Path;
        Output.Paragraph(scenario.Name);
        Print(report);
        Output.Line($"Tables: {folder}");
        if (withPage)
        {
            Output.NamePage(folder);
        }

        var reply = Reply.About(kind, folder, JsonText.Merge(new { scenario.Name }, DataOf(inquiry, folder)));
        Output.Json?.Give(withPage ? reply : reply with { Page = null });
    }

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
        Publish(scenario, inquiry, outputs, withPage: true, cancellation);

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
