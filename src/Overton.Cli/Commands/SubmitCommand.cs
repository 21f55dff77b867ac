using System.CommandLine;
using System.Text.Json.Nodes;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Slurm;
using Overton.Cli.Terminal;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class SubmitCommand
{
    private static readonly Option<string> Tasks = new("--tasks")
    {
        HelpName = "N",
        Description = "Tasks in the job array. Default: as last time, or up to 100.",
    };

    private static readonly Option<string> AtOnce = new("--at-once")
    {
        HelpName = "N",
        Description = "The most tasks to run at the same time.",
    };

    private static readonly Option<string> Partition = new("--partition")
    {
        HelpName = "NAME",
        Description = "Passed to sbatch.",
    };

    private static readonly Option<string> Account = new("--account")
    {
        HelpName = "NAME",
        Description = "Passed to sbatch.",
    };

    private static readonly Option<string> Time = new("--time")
    {
        HelpName = "LIMIT",
        Description = "Passed to sbatch, as in 2:00:00. A task that hits it loses only its runs in flight.",
    };

    private static readonly Option<string> Cpus = new("--cpus-per-task", "--cpus")
    {
        HelpName = "N",
        Description = "CPUs, and so threads, for each task.",
    };

    private static readonly Option<string[]> Sbatch = new("--sbatch")
    {
        HelpName = "OPTION",
        Description =
            "Any other sbatch option, as in --sbatch=--mem=2G. May be repeated; all after -- is passed on too.",
    };

    private static readonly Option<bool> Wait = new("--wait")
    {
        Description = "Follow the jobs to their end, and print the results.",
    };

    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Print the array's script, and neither send nor write anything.",
    };

    public static Command Create()
    {
        const string Description =
            "Run a scenario on Slurm, as a job array and a job for the report. "
            + "Submitting again sends only what is missing.";
        var command = new Command("submit", Description)
        {
            StudyOptions.ScenarioFile,
            StudyOptions.Set,
            StudyOptions.Quick,
            StudyOptions.Out,
            RunCommand.Remeasure,
            Tasks,
            AtOnce,
            Partition,
            Account,
            Time,
            Cpus,
            Sbatch,
            Wait,
            DryRun,
        };
        return command.Does(Run);
    }

    /// <summary>Turns the words after -- into --sbatch options, which the parser would take for file names.</summary>
    public static string[] WithTrailingOptions(string[] args)
    {
        var split = Array.IndexOf(args, "--");
        if (args is not (["submit", ..] or ["--json", "submit", ..]) || split < 0)
        {
            return args;
        }

        var trailing = args[(split + 1)..].Select(word => $"{Sbatch.Name}={word}");
        return [.. args[..split], .. trailing];
    }

    private static void Run(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            Submit(parsed, cancellation);
        }
        catch (SlurmFailure failure)
        {
            throw new CommandFailure(failure.Message);
        }
    }

    private static void Submit(ParseResult parsed, CancellationToken cancellation)
    {
        var request = ReadRequest(parsed, cancellation);
        var slurm = new SlurmCommands(cancellation);
        var submitter = new Submitter(request, slurm);
        if (parsed.GetValue(DryRun))
        {
            var script = submitter.Rehearse();
            Output.Json?.Give(new Reply(new { script }));
            return;
        }

        var runsAreToCome = submitter.Submit(cancellation);
        if (parsed.GetValue(Wait))
        {
            JobWatcher.Follow(request.Folder, slurm, cancellation);
        }
        else if (runsAreToCome)
        {
            var waiting = ResultsFolder.Open(request.Folder);
            Output.Json?.Give(Reply.AboutRuns(waiting, AnswerOf(waiting, submitter)));
            return;
        }

        var folder = ResultsFolder.Open(request.Folder);
        var missing = Output.Publish(folder, withPage: true, new FigureOptions(), cancellation);
        Output.Json?.Give(Reply.AboutStudy(folder, AnswerOf(folder, submitter)));
        if (missing.Count > 0)
        {
            throw new CommandFailure(
                $"the jobs ended with runs missing. Their logs in {new JobLog(request.Folder).Folder} say why; "
                    + "submit again to send the rest"
            );
        }
    }

    private static JsonObject AnswerOf(ResultsFolder folder, Submitter submitter) =>
        JsonText.Merge(StudyCounts.Of(folder), new { Jobs = submitter.Sent.Select(job => job.Id) });

    private static SubmitRequest ReadRequest(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var tasks = StudyOptions.ReadWhole(parsed, Tasks, 1, Shard.MaxCount, problems);
        var atOnce = StudyOptions.ReadWhole(parsed, AtOnce, 1, Shard.MaxCount, problems);
        var cpus = StudyOptions.ReadWhole(parsed, Cpus, 1, CpuAllocation.MaxThreads, problems) ?? 1;
        var options = new SbatchOptions(ReadSbatchWords(parsed), problems);
        var file = parsed.GetRequiredValue(StudyOptions.ScenarioFile);
        var scenario = StudyOptions.ReadScenario(file, parsed, problems, cancellation);
        return new SubmitRequest(scenario, StudyOptions.ReadFolder(file, parsed), tasks, atOnce, cpus, options)
        {
            Remeasuring = RunCommand.ReadRemeasuring(parsed),
        };
    }

    private static List<string> ReadSbatchWords(ParseResult parsed)
    {
        List<string> words = [];
        foreach (var option in new[] { Partition, Account, Time, Cpus })
        {
            if (parsed.GetValue(option) is { } value)
            {
                words.Add($"{option.Name}={value}");
            }
        }

        words.AddRange(parsed.GetValue(Sbatch) ?? []);
        return words;
    }
}
