using System.CommandLine;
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
    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "The results folder. Default: results/paper-SCALE-RULES.",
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
            Out,
            StudyOptions.Threads,
            List,
            Export,
        }.Does(
            (parsed, cancellation) =>
            {
                var problems = new Problems();
                var scale = (string?)StudyOptions.Read(parsed, Scale, new ChoiceDomain(["quick", "paper"]), problems)
                    ?? "quick";
                var rules = (string?)StudyOptions.Read(parsed, RuleSet, Parameters.ByKey["rules"].Domain, problems)
                    ?? "released";
                var threads = StudyOptions.ReadThreads(parsed, problems);
                var export = parsed.GetValue(Export);
                var ids =
                    parsed.GetValue(Ids) is [_, ..] given ? given
                    : parsed.GetValue(List) || export is not null ? ["all"]
                    : Array.Empty<string>();
                var reproduction = new Reproduction(
                    Reproduction.Select(ids, problems),
                    scale == "quick",
                    Enum.Parse<Rules>(rules, ignoreCase: true),
                    parsed.GetValue(Out) ?? Path.Combine("results", $"paper-{scale}-{rules}")
                );
                problems.ThrowIfAny();

                if (parsed.GetValue(List))
                {
                    Output.Table(
                        new TextTable(
                            ["id", $"runs ({scale})", "shows"],
                            [
                                .. reproduction.Experiments.Select(
                                    IReadOnlyList<object> (experiment) =>
                                        [
                                            experiment.Id,
                                            $"{experiment.Scenarios.Sum(name => new Grid(reproduction.ScenarioOf(name)).Runs):N0}",
                                            experiment.Title,
                                        ]
                                ),
                            ]
                        )
                    );
                }
                else if (export is not null)
                {
                    WriteScenarios(reproduction, export, $"{scale} scale, {rules} rules");
                }
                else
                {
                    Run(reproduction, threads, cancellation);
                }
            }
        );

    private static void WriteScenarios(Reproduction reproduction, string folder, string settings)
    {
        var files = reproduction.ScenarioNames.ToDictionary(
            name => Path.Combine(folder, name + ".toml"),
            name =>
                $"# From overton reproduce, at {settings}. Results put in its folder's studies/{name} are used there.\n{ScenarioWriter.ToToml(reproduction.ScenarioOf(name))}"
        );
        if (
            files
                .Where(file =>
                    Path.Exists(file.Key) && !(File.Exists(file.Key) && File.ReadAllText(file.Key) == file.Value)
                )
                .ToList()
            is [_, ..] changed
        )
        {
            throw new InputException([
                .. changed.Select(file =>
                    $"{file.Key}: it exists with other contents, so nothing was written; use another folder"
                ),
            ]);
        }

        files.ToList().ForEach(file => Disk.Replace(file.Key, file.Value));
        Console.WriteLine($"Wrote {Say.Count(files.Count, "scenario")} to {folder}, at {settings}.");
    }

    private static void Run(Reproduction reproduction, int threads, CancellationToken cancellation)
    {
        using var outputs = OutputFiles.OpenAboveStudies(reproduction.Folder, Reproduction.Files, cancellation);

        // Every folder is checked before any is changed.
        var studies = reproduction
            .ScenarioNames.Select(name =>
                ResultsFolder.Preview(reproduction.FolderOf(name), reproduction.ScenarioOf(name))
            )
            .ToList();
        if (studies.Find(study => study.IsBusy) is { } busy)
        {
            throw new InputException($"{busy.Path}: another process is already running here; wait for it, or stop it");
        }

        var work = studies.ConvertAll(study => new StudyRunner(study));
        var runs = work.Sum(study => study.Workload.Runs);
        if (runs > 0)
        {
            Console.Error.WriteLine(
                $"{Say.Count(runs, "run")} to compute: about {Say.Duration(Estimate.Time(work, threads))} on {Say.Count(threads, "thread")}. Ctrl-C stops, and the same command resumes."
            );
        }

        foreach (var (index, study) in studies.Index())
        {
            Console.Error.WriteLine($"[{index + 1}/{studies.Count}] {study.Manifest.Scenario.Name}");
            using var claim = Study.Claim(study.Path, study.Manifest.Scenario, Shard.Whole, cancellation);
            RunCommand.Compute(claim, threads, cancellation);
        }

        var claims = reproduction.Report(outputs, cancellation);
        Output.Table(
            new TextTable(
                ["id", "verdict", "paper", "ours (95% interval)", "claim"],
                [
                    .. claims.Select(
                        IReadOnlyList<object> (row) =>
                            [row.Experiment.Id, row.Claim.Tag, row.Claim.Paper, row.Claim.OursText, row.Claim.Text]
                    ),
                ]
            )
        );
        Console.WriteLine($"\n{Reproduction.Summary([.. claims.Select(row => row.Claim)])}");
        Console.WriteLine($"Claims: {outputs.PathOf(OutputFiles.Claims)}");
        Output.NamePage(reproduction.Folder);
    }
}
