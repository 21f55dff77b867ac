using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Model;
using Overton.Paper;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class ReproduceCommand
{
    private static readonly Argument<string[]> Ids = new("ID")
    {
        Description = "Figures and tables, such as fig4 or tableS1; or main, supplement or all. Default: main.",
    };
    private static readonly Option<string> Scale = new("--scale")
    {
        HelpName = "quick|paper",
        Description = "quick (default) thins replicates and grids; paper is 200 replicates on full grids.",
    };
    private static readonly Option<string> RuleSet = new("--rules")
    {
        HelpName = "released|text",
        Description = "Follow the authors' released program (default) or their printed equations.",
    };
    private static readonly Option<string> Onset = new("--onset")
    {
        HelpName = "escape|split_or_escape",
        Description = "What counts as the onset: the first escape (default), or the first split or escape.",
    };
    private static readonly Option<string> Seed = new("--seed")
    {
        HelpName = "N",
        Description = "The seed. Default: 1.",
    };
    private static readonly Option<string[]> Replicates = new("--replicates")
    {
        HelpName = "N|ID=N",
        Description =
            "Replicates in place of the scale's, for all experiments or, as in fig4=12, for some. May be repeated.",
    };
    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "The results folder. Default: results/paper-SCALE-RULES, and any other seed or onset.",
    };
    private static readonly Option<bool> List = new("--list")
    {
        Description = "List the experiments and their sizes, and run nothing.",
    };
    private static readonly Option<string> Export = new("--export")
    {
        HelpName = "DIR",
        Description = "Write the scenario files to DIR, and run nothing.",
    };

    public static Command Create() =>
        new Command("reproduce", "Rebuild the paper's figures, and give a verdict on each of its claims.")
        {
            Ids,
            Scale,
            RuleSet,
            Onset,
            Seed,
            Replicates,
            Out,
            StudyOptions.Threads,
            List,
            Export,
            StudyOptions.FigureWidth,
            StudyOptions.NoFigureTitles,
        }.Does(Reproduce);

    private static void Reproduce(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var scale = (string?)StudyOptions.Read(parsed, Scale, new ChoiceDomain(["quick", "paper"]), problems)
            ?? "quick";
        var rules = (string?)StudyOptions.Read(parsed, RuleSet, Parameters.ByKey["rules"].Domain, problems)
            ?? "released";
        var onset = (string?)StudyOptions.Read(parsed, Onset, Parameters.ByKey["onset_rule"].Domain, problems)
            ?? "escape";
        var seedText = parsed.GetValue(Seed) is { } text ? new Scalar(text, true) : null;
        var seed = SeedKey.Read(seedText, Seed.Name, new ValueReader(problems));
        var threads = StudyOptions.ReadThreads(parsed, problems);
        var figures = StudyOptions.ReadFigures(parsed, problems);
        var export = parsed.GetValue(Export);
        var ids = parsed.GetValue(Ids) ?? [];
        var runsNothing = parsed.GetValue(List) || export is not null;
        if (ids.Length == 0 && runsNothing)
        {
            ids = ["all"];
        }

        var otherSeed = seed == SeedKey.Default ? "" : $"-seed-{seed}";
        var otherOnset = onset == "escape" ? "" : $"-{onset}";
        var reproduction = new Reproduction(
            Reproduction.Select(ids, problems),
            scale == "quick",
            Enum.Parse<Rules>(rules, ignoreCase: true),
            parsed.GetValue(Out) ?? Path.Combine("results", $"paper-{scale}-{rules}{otherSeed}{otherOnset}")
        )
        {
            Seed = seed,
            OnsetRule = onset == "escape" ? OnsetRule.Escape : OnsetRule.SplitOrEscape,
            Replicates = ReplicateCounts.Read(parsed.GetValue(Replicates) ?? [], problems),
        };
        problems.ThrowIfAny();

        if (parsed.GetValue(List))
        {
            ListExperiments(reproduction, scale);
        }
        else if (export is not null)
        {
            WriteScenarios(reproduction, export, $"{scale} scale, {rules} rules");
        }
        else
        {
            Run(reproduction, threads, figures, cancellation);
        }
    }

    private static void ListExperiments(Reproduction reproduction, string scale)
    {
        var experiments = reproduction
            .Experiments.Select(experiment => new
            {
                experiment.Id,
                Runs = experiment.Scenarios.Sum(name => new Grid(reproduction.ScenarioOf(name)).Runs),
                experiment.Title,
            })
            .ToList();
        var rows = experiments.Select(object[] (each) => [each.Id, $"{each.Runs:N0}", each.Title]);
        Output.Table(new TextTable(["id", $"runs ({scale})", "shows"], [.. rows]));
        Output.Json?.Give(new Reply(new { experiments }));
    }

    private static void WriteScenarios(Reproduction reproduction, string folder, string settings)
    {
        Dictionary<string, string> files = [];
        List<InputProblem> conflicts = [];
        foreach (var name in reproduction.ScenarioNames)
        {
            var path = Path.Combine(folder, name + ".toml");
            var text =
                $"# From overton reproduce, at {settings}. "
                + $"Results put in its folder's studies/{name} are used there.\n"
                + ScenarioWriter.ToToml(reproduction.ScenarioOf(name));
            files.Add(path, text);

            var isUnchanged = File.Exists(path) && Disk.ReadText(path) == text;
            if (Path.Exists(path) && !isUnchanged)
            {
                const string Conflict = "it exists with other contents, so nothing was written; use another folder";
                conflicts.Add(new InputProblem(Conflict, path));
            }
        }

        if (conflicts.Count > 0)
        {
            throw new InputException(conflicts);
        }

        foreach (var (path, text) in files)
        {
            Disk.Replace(path, text);
        }

        Output.Sentence($"Wrote {Say.Count(files.Count, "scenario")} to {folder}, at {settings}.");
        Output.Json?.Give(new Reply(new { Files = files.Keys.Select(Path.GetFullPath) }) { Folder = folder });
    }

    private static void Run(
        Reproduction reproduction,
        int threads,
        FigureOptions figures,
        CancellationToken cancellation
    )
    {
        using var outputs = OutputFiles.OpenAboveStudies(reproduction.Folder, Reproduction.Files, cancellation);
        outputs.Figures = figures;

        // Every folder is checked before any is changed.
        var studies = reproduction
            .ScenarioNames.Select(name =>
                ResultsFolder.Preview(reproduction.FolderOf(name), reproduction.ScenarioOf(name))
            )
            .ToList();
        if (studies.Find(study => study.IsBusy) is { } busy)
        {
            throw InputException.In(busy.Path, "another process is already running here; wait for it, or stop it");
        }

        var work = studies.ConvertAll(study => new StudyRunner(study));
        var runs = work.Sum(study => study.Workload.Runs);
        if (runs > 0)
        {
            var time = Say.Duration(TimeEstimate.Of(work, threads).Likely);
            Output.Note(
                $"{Say.Count(runs, "run")} to compute: about {time} on {Say.Count(threads, "thread")}. "
                    + "Ctrl-C stops, and the same command resumes."
            );
        }

        foreach (var (index, study) in studies.Index())
        {
            var stage = $"[{index + 1}/{studies.Count}] {study.Manifest.Scenario.Name}";
            Output.Note(stage);
            using var claim = Study.Claim(study.Path, study.Manifest.Scenario, Shard.Whole, cancellation);
            RunCommand.Compute(stage, claim, threads, cancellation);
        }

        ProgressDisplay.StartReport();
        var claims = reproduction.Report(outputs, cancellation);
        var rows = claims.Select(
            object[] (row) => [row.Experiment.Id, row.Claim.Tag, row.Claim.Paper, row.Claim.OursText, row.Claim.Text]
        );
        Output.Table(new TextTable(["id", "verdict", "paper", "ours (95% interval)", "claim"], [.. rows]));
        Output.Sentence($"\n{Reproduction.Summary([.. claims.Select(row => row.Claim)])}");
        Output.Line($"Claims: {outputs.PathOf(OutputFiles.Claims)}");
        Output.NamePage(reproduction.Folder);
        var verdicts = claims.Select(row => new
        {
            Experiment = row.Experiment.Id,
            row.Claim.Id,
            Claim = row.Claim.Text,
            Verdict = row.Claim.VerdictText,
        });
        Output.Json?.Give(Reply.About(FolderKind.Reproduction, reproduction.Folder, new { Claims = verdicts }));
    }
}
