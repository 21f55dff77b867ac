using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Terminal;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create() =>
        new Command(
            "report",
            "Rebuild a folder's tables, figures and page from its stored runs, and say what is missing."
        )
        {
            StudyOptions.ResultsDir,
            StudyOptions.NoReport,
            StudyOptions.FigureWidth,
            StudyOptions.NoFigureTitles,
        }.Does(Rebuild);

    private static void Rebuild(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var figures = StudyOptions.ReadFigures(parsed, problems);
        problems.ThrowIfAny();
        var path = parsed.GetRequiredValue(StudyOptions.ResultsDir);
        var withPage = !parsed.GetValue(StudyOptions.NoReport);
        var signs = FolderSigns.HoldsStudy(path) ? null : FolderSigns.Find(path);
        var firstRound = signs?.FindFirstStudy(path);
        switch (signs?.Kind)
        {
            case FolderKind.Threshold:
                new ThresholdCommand().Rebuild(path, firstRound, withPage, figures, cancellation);
                break;
            case FolderKind.Sensitivity:
                new SensitivityCommand().Rebuild(path, firstRound, withPage, figures, cancellation);
                break;
            case FolderKind.Search:
                new SearchCommand().Rebuild(path, firstRound, withPage, figures, cancellation);
                break;
            default:
                var folder = ResultsFolder.Open(path);
                folder.KeepInputs();
                RunCommand.WarnOfLostInputs(folder);
                Output.Publish(folder, withPage, figures, cancellation);
                break;
        }
    }
}
