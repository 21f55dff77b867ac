using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Settings;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;
using Overton.Studies.Tables;

namespace Overton.Cli.Commands;

internal static class ReplayCommand
{
    private static readonly Argument<string> Run = new("RUN")
    {
        Description = "A number in the run column of runs.csv.",
    };
    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR2",
        Description = "A new or empty folder. Default: DIR/replay-RUN.",
    };
    private static readonly Option<string> Every = new("--every")
    {
        HelpName = "TIME",
        Description = "The time between samples, as in \"1 month\". Default: a thousandth of the run.",
    };
    private static readonly Option<bool> Posts = new("--posts")
    {
        Description = "Also write every post, to posts.parquet.",
    };

    public static Command Create() =>
        new Command("replay", "Repeat one run of a study exactly, with everyone's attitudes over time.")
        {
            StudyOptions.ResultsDir,
            Run,
            Out,
            Every,
            Posts,
            StudyOptions.FigureWidth,
            StudyOptions.NoFigureTitles,
        }.Does(Repeat);

    private static void Repeat(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var every = (ModelTime?)StudyOptions.Read(parsed, Every, new TimeDomain(AllowZero: false), problems);
        var figures = StudyOptions.ReadFigures(parsed, problems);
        var source = ResultsFolder.Open(parsed.GetRequiredValue(StudyOptions.ResultsDir));
        var runText = new Scalar(parsed.GetRequiredValue(Run), true);
        var run = new ValueReader(problems).ReadWhole(runText, "RUN", 1, (int)source.Design.Grid.Runs);
        var folder = parsed.GetValue(Out) ?? source.PathOf($"replay-{run}");
        if (!IsNewOrEmpty(folder))
        {
            problems.Add(
                new Place(folder),
                "",
                "a replay needs a new or empty folder, since results are never overwritten; give one with --out"
            );
        }

        problems.ThrowIfAny();
        var replay = new Replay(source, run!.Value, every, cancellation);
        ProgressDisplay.StartReport();
        using var outputs = OutputFiles.Open(folder, cancellation);
        outputs.Figures = figures;
        ReplayTables.Write(replay, outputs, parsed.GetValue(Posts), cancellation);
        if (Output.Json is not null)
        {
            ReplayTables.WriteCsvCopies(replay, outputs, parsed.GetValue(Posts), cancellation);
        }

        ReplayReport.Write(replay, outputs, cancellation);
        outputs.Commit();
        var comparison = replay.WasCompared
            ? "came out exactly as stored"
            : "was not stored yet, so there was nothing to compare";
        Output.Sentence($"Run {run} {comparison}. {ReplayReport.Describe(replay)}");
        Output.Line($"Tables: {folder}");
        Output.NamePage(folder);
        Output.Json?.Give(Reply.About(FolderKind.Replay, folder, AnswerOf(replay)));
    }

    private static object AnswerOf(Replay replay) =>
        new
        {
            replay.Run,
            Cell = replay.Place.Cell + 1,
            Arm = replay.Grid.Scenario.Arms[replay.Place.Arm].Name,
            replay.Place.Replicate,
            replay.Result.Outcome,
            Verified = replay.WasCompared,
        };

    private static bool IsNewOrEmpty(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            return false;
        }

        return !Directory.Exists(folder) || !Directory.EnumerateFileSystemEntries(folder).Any();
    }
}
