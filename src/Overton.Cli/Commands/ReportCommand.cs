using System.CommandLine;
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
        var folder = ResultsFolder.Open(parsed.GetRequiredValue(StudyOptions.ResultsDir));
        folder.KeepInputs();
        RunCommand.WarnOfLostInputs(folder);
        Output.Publish(folder, withPage: !parsed.GetValue(StudyOptions.NoReport), figures, cancellation);
    }
}
