using System.CommandLine;
using System.Diagnostics;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class RunCommand
{
    private static readonly Argument<string?> File = new("FILE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description =
            "A scenario in TOML or JSON, - for standard input, or a study's manifest.json. "
            + "Without one: the four interventions, each applied early and after onset.",
    };

    private static readonly Option<string> Part = new("--shard")
    {
        HelpName = "I/N",
        Description = "Run only part I of N, counted from 1. overton report puts the parts together.",
    };

    public static Option<bool> Remeasure { get; } =
        new("--remeasure")
        {
            Description = "Also compute again the runs that an earlier release stored without the newer measures.",
        };

    public static Command Create() =>
        new Command("run", "Run a scenario. The same command again resumes it.")
        {
            File,
            StudyOptions.Set,
            StudyOptions.Quick,
            StudyOptions.Out,
            StudyOptions.Threads,
            Part,
            Remeasure,
            StudyOptions.NoReport,
            StudyOptions.FigureWidth,
            StudyOptions.NoFigureTitles,
        }.Does(Run);

    public static Remeasuring? ReadRemeasuring(ParseResult parsed) =>
        parsed.GetValue(Remeasure) ? Remeasuring.All : null;

    public static void Compute(
        string stage,
        FolderClaim claim,
        int threads,
        CancellationToken cancellation,
        Remeasuring? remeasuring = null
    )
    {
        var clock = Stopwatch.StartNew();
        var computed = ProgressDisplay.While(stage, progress =>
            Study.Compute(claim, threads, progress, cancellation, remeasuring)
        );
        if (computed == 0)
        {
            Output.Note("Computed 0 runs: all were already stored.");
            return;
        }

        var rest = claim.Folder.Design.DistinctRuns - computed;
        var stored = rest > 0 && claim.Shard.Count == 1 ? $"; {rest:N0} more were already stored" : "";
        var time = Say.Duration(clock.Elapsed);
        Output.Note($"Computed {Say.Count(computed, "run")} in {time} on {Say.Count(threads, "thread")}{stored}.");
    }

    public static void WarnOfLostInputs(ResultsFolder folder)
    {
        foreach (var loss in folder.LostInputs())
        {
            Output.Warn(loss);
        }
    }

    private static void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var threads = StudyOptions.ReadThreads(parsed, problems);
        var figures = StudyOptions.ReadFigures(parsed, problems);
        var shard = ReadShard(parsed, problems);
        var scenario = StudyOptions.ReadScenario(parsed.GetValue(File), parsed, problems, cancellation);
        var path = StudyOptions.ReadFolder(parsed.GetValue(File), parsed);
        var withPage = shard == Shard.Whole && !parsed.GetValue(StudyOptions.NoReport);
        if (withPage)
        {
            OutputFiles.RequireFree(path, [OutputFiles.Page]);
        }

        using var claim = Study.Claim(path, scenario, shard, cancellation);
        var folder = claim.Folder;
        WarnOfLostInputs(folder);
        Compute("runs", claim, threads, cancellation, ReadRemeasuring(parsed));
        if (shard != Shard.Whole)
        {
            Output.Sentence(
                $"Shard {shard.Index}/{shard.Count} is stored in {folder.Path}. "
                    + "When all are, overton report writes the tables and the page."
            );
            Output.Json?.Give(Reply.AboutRuns(folder, StudyCounts.Of(folder)));
            return;
        }

        Output.Publish(folder, withPage, figures, cancellation);
    }

    private static Shard ReadShard(ParseResult parsed, Problems problems)
    {
        var text = parsed.GetValue(Part) ?? "1/1";
        if (Shard.Parse(text) is { } shard)
        {
            return shard;
        }

        var allowed = $"I/N, with I from 1 to N, and N up to {Shard.MaxCount}";
        problems.Add(default, Part.Name, $"{Problems.Show(text)} is not a shard; allowed: {allowed}");
        return Shard.Whole;
    }
}
