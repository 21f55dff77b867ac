using System.Collections;
using System.CommandLine;
using Overton.Reports;
using Overton.Studies;

namespace Overton.Cli;

internal static class CheckCommand
{
    public static Command Create() => new Command("check", "Check a scenario, and say how many runs, how much time and how much disk it needs.")
    {
        StudyOptions.ScenarioFile, StudyOptions.Set, StudyOptions.Quick, StudyOptions.Threads,
    }.Does((parsed, _) =>
    {
        var problems = new Problems();
        var threads = StudyOptions.ReadThreads(parsed, problems);
        var file = parsed.GetRequiredValue(StudyOptions.ScenarioFile);
        var design = new Design(StudyOptions.ReadScenario(file, parsed, problems));
        var shared = design.DistinctRuns < design.Grid.Runs ? $" ({design.DistinctRuns:N0} to compute; the other rows repeat them)" : "";
        Console.WriteLine($"{file} is valid: {design.Scenario.Name}\n{Findings.Design(design.Grid)}{shared}");

        var work = new StudyRunner(design, new BitArray((int)design.DistinctRuns), Shard.Whole).Work;
        Console.WriteLine($"Time: about {Say.Duration(Estimate.Time([(design, work)], threads))} on {Say.Count(threads, "thread")} of this machine");
        Console.WriteLine($"Disk: about {Say.Number(Math.Max(0.1, Estimate.DiskBytes(design) / 1e6), 2)} MB, and up to 30 MB for the figures");
    });
}
