using System.CommandLine;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Questions;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create() =>
        new Command("check", "Check a scenario, and say how many runs and how much time, memory and disk it needs.")
        {
            StudyOptions.ScenarioFile,
            StudyOptions.Set,
            StudyOptions.Quick,
            StudyOptions.Threads,
        }.Does(Check);

    private static void Check(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var threads = StudyOptions.ReadThreads(parsed, problems);
        var file = parsed.GetRequiredValue(StudyOptions.ScenarioFile);
        var scenario = StudyOptions.ReadScenario(file, parsed, problems);
        Console.WriteLine($"{file} is valid: {scenario.Name}");
        if (scenario.Threshold is not null)
        {
            DescribeThreshold(scenario, threads);
        }
        else if (scenario.Search is { } search)
        {
            DescribeSearch(scenario, search, threads);
        }
        else if (SensitivityQuestion.CanBeAsked(scenario))
        {
            Describe("With overton sensitivity, ", new Design(SensitivityQuestion.Study(scenario)), threads);
            Describe("\nWith overton run, ", new Design(scenario), threads);
        }
        else
        {
            Describe("", new Design(scenario), threads);
        }
    }

    private static void Describe(string lead, Design design, int threads)
    {
        var shared =
            design.DistinctRuns < design.Grid.Runs
                ? $" ({design.DistinctRuns:N0} to compute; the other rows repeat them)"
                : "";
        Console.WriteLine($"{lead}{Findings.Design(design.Grid)}{shared}");
        DescribeNeeds([design], threads);
    }

    private static void DescribeThreshold(Scenario scenario, int threads)
    {
        var rounds = ThresholdSearch.LargestRounds(scenario).ConvertAll(round => new Design(round));
        var scan = rounds[0].DistinctRuns;
        var refine = rounds[1].DistinctRuns;
        var confirm = rounds[2].DistinctRuns;
        Console.WriteLine(
            $"With overton threshold, up to {Say.Count(scan + refine + confirm, "run")}: "
                + $"{scan:N0} to scan, and if anything works up to {refine:N0} to refine and {confirm:N0} to confirm"
        );
        DescribeNeeds(rounds, threads);
    }

    private static void DescribeSearch(Scenario scenario, SearchQuestion search, int threads)
    {
        var finalists = Say.Count(search.Finalists, "finalist");
        var fresh = Say.Count(search.FreshReplicates, "fresh replicate");
        Console.WriteLine(
            $"With overton search, up to {Say.Count(search.Budget, "run")}, "
                + $"which include up to {finalists} on {fresh}"
        );
        DescribeNeeds([new Design(StrategySearch.StudyAsLarge(scenario))], threads);
    }

    private static void DescribeNeeds(List<Design> designs, int threads)
    {
        var time = Estimate.Time(designs.ConvertAll(design => new StudyRunner(design)), threads);
        var memory = designs.Max(design => Estimate.MemoryBytes(design, threads));
        var disk = designs.Sum(Estimate.DiskBytes);
        Console.WriteLine($"Time: about {Say.Duration(time)} on {Say.Count(threads, "thread")} of this machine");
        Console.WriteLine($"Memory: up to about {Say.Number(memory / 1e6, 2)} MB on {Say.Count(threads, "thread")}");
        Console.WriteLine(
            $"Disk: about {Say.Number(Math.Max(0.1, disk / 1e6), 2)} MB, and up to 30 MB for the figures"
        );
    }
}
