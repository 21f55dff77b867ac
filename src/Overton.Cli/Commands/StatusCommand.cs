using System.CommandLine;
using Overton.Reports;
using Overton.Studies;

namespace Overton.Cli;

internal static class StatusCommand
{
    public static Command Create() => new Command("status", "Show a study's done, running and missing runs, and the time left.") { StudyOptions.ResultsDir }.Does((parsed, _) =>
    {
        var folder = ResultsFolder.Open(parsed.GetRequiredValue(StudyOptions.ResultsDir));
        var status = StudyStatus.Of(folder);
        Console.WriteLine($"{folder.Manifest.Scenario.Name}\n{Describe(status)}.");
        if (status is { Processes: 0, Missing: > 0 })
        {
            var done = folder.FindDone();
            Console.WriteLine($"Missing rows of runs.csv: {MissingRuns.Find(folder.Design, done).Numbers}");
            if (!folder.Manifest.Scenario.LacksPolicyCode)
            {
                var time = Estimate.Time([(folder.Design, new StudyRunner(folder.Design, done, Shard.Whole).Work)], threads: 1);
                Console.WriteLine($"Nothing is running. Time left: about {Say.Duration(time)} on one core of this machine.");
            }
        }

        if (new JobLog(folder) is var log && log.Read().Count > 0)
        {
            try
            {
                Console.WriteLine($"Slurm: {(log.Queued() is [_, ..] queued ? JobLog.Describe(queued) : "no job is left in the queue")}.");
            }
            catch (CommandFailure failure)
            {
                Console.Error.WriteLine($"Slurm could not be asked: {failure.Message}");
            }
        }
    });

    public static string Describe(StudyStatus status) =>
        $"{Say.Count(status.Total, "run")}: {status.Done:N0} done, {status.Running:N0} running, {status.Missing:N0} missing"
        + (status.TimeLeft is { } left ? $"; about {Say.Duration(left)} left at the present pace" : "");
}
