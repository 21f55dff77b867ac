using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Slurm;
using Overton.Cli.Terminal;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create()
    {
        var command = new Command("status", "Show a study's done, running and missing runs, and the time left.")
        {
            StudyOptions.ResultsDir,
        };
        return command.Does(Show);
    }

    public static string Describe(StudyStatus status)
    {
        var counts =
            $"{Say.Count(status.Total, "run")}: "
            + $"{status.Done:N0} done, {status.Running:N0} running, {status.Missing:N0} missing";
        return status.TimeLeft is { } left ? $"{counts}; about {Say.Duration(left)} left at the present pace" : counts;
    }

    private static void Show(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = ResultsFolder.Open(parsed.GetRequiredValue(StudyOptions.ResultsDir));
        var status = StudyStatus.Of(folder);
        Output.Sentence(folder.Manifest.Scenario.Name);
        Output.Sentence($"{Describe(status)}.");
        if (status is { Processes: 0, Missing: > 0 })
        {
            ShowMissing(folder);
        }

        var slurm = ShowJobs(folder.Path, cancellation);
        var outlook = new { SecondsLeft = status.TimeLeft?.TotalSeconds, slurm };
        Output.Json?.Give(Reply.AboutRuns(folder, JsonText.Merge(new StudyCounts(folder, status), outlook)));
    }

    private static void ShowMissing(ResultsFolder folder)
    {
        var done = folder.FindDone();
        Output.Sentence($"Missing rows of runs.csv: {MissingRuns.Find(folder.Design, done).Numbers}");
        if (!folder.Manifest.Scenario.LacksPolicyCode)
        {
            var work = new StudyRunner(folder.Design, done, Shard.Whole);
            var time = Say.Duration(TimeEstimate.Of([work], threads: 1).Likely);
            Output.Sentence($"Nothing is running. Time left: about {time} on one core of this machine.");
        }
    }

    private static string? ShowJobs(string folder, CancellationToken cancellation)
    {
        try
        {
            if (new JobLog(folder).Read().Count > 0)
            {
                var tasks = new SlurmQueue(folder, new SlurmCommands(cancellation)).Tasks();
                var jobs = tasks.Count > 0 ? QueuedTask.Describe(tasks) : "no job is left in the queue";
                Output.Sentence($"Slurm: {jobs}.");
                return jobs;
            }
        }
        catch (Exception error) when (error is SlurmFailure or InputException)
        {
            Output.Note($"Slurm could not be asked: {error.Message}");
        }

        return null;
    }
}
