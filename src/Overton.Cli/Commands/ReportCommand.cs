using System.CommandLine;
using Overton.Cli.Terminal;
using Overton.Studies.Storage;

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
        }.Does(
            (parsed, cancellation) =>
                Output.Publish(
                    ResultsFolder.Open(parsed.GetRequiredValue(StudyOptions.ResultsDir)),
                    withPage: !parsed.GetValue(StudyOptions.NoReport),
                    cancellation
                )
        );
}
