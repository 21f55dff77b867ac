using System.CommandLine;
using System.Text.RegularExpressions;
using Overton.Reports;
using Overton.Studies;

namespace Overton.Cli;

internal static partial class SubmitCommand
{
    private static readonly Option<string> Tasks = new("--tasks") { HelpName = "N", Description = "Tasks in the job array. Default: as last time, or up to 100." };
    private static readonly Option<string> AtOnce = new("--at-once") { HelpName = "N", Description = "The most tasks to run at the same time." };
    private static readonly Option<string> Cpus = new("--cpus-per-task", "--cpus") { HelpName = "N", Description = "CPUs, and so threads, for each task." };
    private static readonly Option<bool> Wait = new("--wait") { Description = "Follow the jobs to their end, and print the results." };
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Print the array's script, and neither send nor write anything." };
    private static readonly Option<string[]> Sbatch = new("--sbatch") { HelpName = "OPTION", Description = "Any other sbatch option, as in --sbatch=--mem=2G. May be repeated; all after -- is passed on too." };

    private static readonly Option<string>[] PassedOn =
    [
        new("--partition") { HelpName = "NAME", Description = "Passed to sbatch." },
        new("--account") { HelpName = "NAME", Description = "Passed to sbatch." },
        new("--time") { HelpName = "LIMIT", Description = "Passed to sbatch, as in 2:00:00. A task that hits it loses only its runs in flight." },
        Cpus,
    ];

    public static Command Create() => new Command("submit", "Run a scenario on Slurm, as a job array and a job for the report. Submitting again sends only what is missing.")
    {
        StudyOptions.ScenarioFile, StudyOptions.Set, StudyOptions.Quick, StudyOptions.Out, Tasks, AtOnce, PassedOn[0], PassedOn[1], PassedOn[2], Cpus, Sbatch, Wait, DryRun,
    }.Does(Submit);

    /// <summary>Turns the words after -- into --sbatch options, which the parser would otherwise take for file names.</summary>
    public static string[] WithTrailingOptions(string[] args) =>
        args is ["submit", ..] && Array.IndexOf(args, "--") is > 0 and var split ? [.. args[..split], .. args[(split + 1)..].Select(word => $"{Sbatch.Name}={word}")] : args;

    private static void Submit(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var (tasks, atOnce) = (StudyOptions.ReadWhole(parsed, Tasks, 1, Shard.MaxCount, problems), StudyOptions.ReadWhole(parsed, AtOnce, 1, Shard.MaxCount, problems));
        var cpus = StudyOptions.ReadWhole(parsed, Cpus, 1, CpuAllocation.MaxThreads, problems) ?? 1;
        string[] options = [.. PassedOn.Where(option => parsed.GetValue(option) is not null).Select(option => $"{option.Name}={parsed.GetValue(option)}"), .. parsed.GetValue(Sbatch) ?? []];
        foreach (var option in options.Where(option => Reserved().IsMatch(option)))
        {
            problems.Add(default, option, "overton submit sets this itself; see its --tasks, --at-once, --out and --wait");
        }

        var file = parsed.GetRequiredValue(StudyOptions.ScenarioFile);
        var scenario = StudyOptions.ReadScenario(file, parsed, problems);
        var folder = ResultsFolder.Preview(StudyOptions.ReadFolder(file, parsed), scenario);
        var plan = Submission.Plan(folder, tasks, cpus);
        var array = JobScript.ForShards(folder.Path, plan.Indexes, plan.Shards, atOnce, options);
        var sending = $"{Say.Count(plan.Runs, "run")} in {Say.Count(plan.Indexes.Count, "task")} ({JobScript.Ranges(plan.Indexes)} of {plan.Shards})";
        if (plan.Indexes.Count == 0)
        {
            Console.WriteLine($"Nothing to send: {(plan.Queued.Count > 0 ? $"what is missing is in the queue ({JobLog.Describe(plan.Queued)})" : "every run is stored")}.");
        }
        else if (parsed.GetValue(DryRun))
        {
            Console.Write(array.Text);
            Console.Error.WriteLine($"This would send {sending}, after writing {folder.PathOf(Manifest.FileName)}:\n  {array.CommandLine}");
            Console.Error.WriteLine($"and then overton report:\n  {JobScript.ForReport(folder.Path, ["ARRAY"], options).CommandLine}");
        }
        else
        {
            Send(ResultsFolder.Claim(folder.Path, scenario, cancellation), array, plan, options, sending);
        }

        if (!parsed.GetValue(DryRun) && (parsed.GetValue(Wait) || plan.Indexes.Count + plan.Queued.Count == 0))
        {
            Follow(folder, cancellation);
        }
    }

    private static void Send(ResultsFolder folder, JobScript array, Submission plan, string[] options, string sending)
    {
        var log = new JobLog(folder);
        Directory.CreateDirectory(folder.PathOf(JobLog.FolderName));
        var job = SlurmClient.Submit(array.Text, array.Options, folder.Path, plan.Shards);
        log.Add(job);
        Console.WriteLine($"Submitted array {job.Id}: {sending}.");

        var script = JobScript.ForReport(folder.Path, plan.Queued.Select(task => task.Job).Append(job).Distinct().Select(each => $"{each.Id}"), options);
        try
        {
            job = SlurmClient.Submit(script.Text, script.Options, folder.Path, shards: 0);
        }
        catch (CommandFailure failure)
        {
            throw new CommandFailure($"{failure.Message}\nThe array goes on without a report job; use overton report when it has ended.");
        }

        log.Add(job);
        Console.WriteLine($"Submitted report job {job.Id}. Logs: {folder.PathOf(JobLog.FolderName)}. Follow it with overton status.");
    }

    private static void Follow(ResultsFolder folder, CancellationToken cancellation)
    {
        var (log, shown) = (new JobLog(folder), "");

        // The pauses grow, since a cluster's controller serves everyone.
        for (var pause = 1.0; log.Queued() is [_, ..] queued; pause = Math.Min(60, pause * 1.15))
        {
            if ($"{StatusCommand.Describe(StudyStatus.Of(folder))}; {JobLog.Describe(queued)}" is var line && line != shown)
            {
                Console.Error.WriteLine(shown = line);
            }

            if (cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause)))
            {
                Console.Error.WriteLine("The jobs go on; scancel stops them.");
                cancellation.ThrowIfCancellationRequested();
            }
        }

        var page = File.GetLastWriteTimeUtc(folder.PathOf(StudyReport.FileName));
        if (Output.Publish(folder, withPage: folder.Journals.Any(journal => File.GetLastWriteTimeUtc(journal) >= page), cancellation).Count > 0)
        {
            throw new CommandFailure($"the jobs ended with runs missing. Their logs in {folder.PathOf(JobLog.FolderName)} say why; submit again to send the rest");
        }
    }

    [GeneratedRegex(@"\A(--(array|wrap|chdir|wait|test-only)(=|\z)|-[aDW])")]
    private static partial Regex Reserved();
}
