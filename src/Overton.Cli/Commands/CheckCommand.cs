using System.CommandLine;
using Overton.Cli.Json;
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
    private const double NoticeablyLess = 0.8;

    /// <summary>What a small study takes besides its runs. It is too short to be worth a trial of its own.</summary>
    private static readonly TimeSpan StartAndPage = TimeSpan.FromSeconds(4);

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
        var scenario = StudyOptions.ReadScenario(file, parsed, problems, cancellation);
        Output.Sentence($"{StudyOptions.NameOf(file)} is valid: {scenario.Name}");
        var plans = DescribePlans(scenario, threads);
        Output.Json?.Give(new Reply(new { scenario.Name, plans }));
    }

    private static List<Plan> DescribePlans(Scenario scenario, int threads)
    {
        if (scenario.Threshold is not null)
        {
            return [DescribeThreshold(scenario, threads)];
        }

        if (scenario.Search is { } search)
        {
            return [DescribeSearch(scenario, search, threads)];
        }

        if (!SensitivityQuestion.CanBeAsked(scenario))
        {
            return [Describe("run", "", new Design(scenario), threads)];
        }

        var sobol = new Design(SensitivityQuestion.Study(scenario));
        return
        [
            Describe("sensitivity", "With overton sensitivity, ", sobol, threads),
            Describe("run", "\nWith overton run, ", new Design(scenario), threads),
        ];
    }

    private static Plan Describe(string command, string lead, Design design, int threads)
    {
        var shared =
            design.DistinctRuns < design.Grid.Runs
                ? $" ({design.DistinctRuns:N0} to compute; the other rows repeat them)"
                : "";
        Output.Sentence($"{lead}{Findings.Design(design.Grid)}{shared}");
        var plan = DescribeNeeds(command, design.DistinctRuns, [design], threads);
        var advice = command == "run" ? SharingAdvice.For(design.Scenario) : null;
        if (advice is not null)
        {
            Output.Paragraph(advice.InWords());
        }

        return plan with
        {
            SharedThreads = design.Scenario.SharedThreads,
            SuggestedSharedThreads = advice?.SharedThreads,
            SuggestedSpeedup = advice?.Speedup,
            Cells = design.Grid.Cells,
            Arms = [.. design.Grid.Scenario.Arms.Select(arm => arm.Name)],
            Replicates = design.Grid.Scenario.Replicates,
            Rows = design.Grid.Runs,
        };
    }

    private static Plan DescribeThreshold(Scenario scenario, int threads)
    {
        var rounds = ThresholdSearch.LargestRounds(scenario).ConvertAll(round => new Design(round));
        var scan = rounds[0].DistinctRuns;
        var refine = rounds[1].DistinctRuns;
        var confirm = rounds[2].DistinctRuns;
        Output.Sentence(
            $"With overton threshold, up to {Say.Count(scan + refine + confirm, "run")}: "
                + $"{scan:N0} to scan, and if anything works up to {refine:N0} to refine and {confirm:N0} to confirm"
        );
        return DescribeNeeds("threshold", scan + refine + confirm, rounds, threads);
    }

    private static Plan DescribeSearch(Scenario scenario, SearchQuestion search, int threads)
    {
        var finalists = Say.Count(search.Finalists, "finalist");
        var fresh = Say.Count(search.FreshReplicates, "fresh replicate");
        Output.Sentence(
            $"With overton search, up to {Say.Count(search.Budget, "run")}, "
                + $"which include up to {finalists} on {fresh}"
        );
        return DescribeNeeds("search", search.Budget, [new Design(StrategySearch.StudyAsLarge(scenario))], threads);
    }

    private static Plan DescribeNeeds(string command, long runs, List<Design> designs, int threads)
    {
        var ofRuns = TimeEstimate.Of(designs.ConvertAll(design => new StudyRunner(design)), threads);
        var time = new TimeEstimate(ofRuns.Likely + StartAndPage, ofRuns.Least + StartAndPage);
        var memory = designs.Max(design => Estimate.MemoryBytes(design, threads));
        var disk = designs.Sum(Estimate.DiskBytes);
        Output.Sentence($"Time: about {Say.Duration(time.Likely)} on {Say.Count(threads, "thread")} of this machine");
        if (time.Least < NoticeablyLess * time.Likely && Say.Duration(time.Least) != Say.Duration(time.Likely))
        {
            Output.Sentence(
                $"Arms that wait cost less the later they start: down to {Say.Duration(time.Least)} in all"
            );
        }

        Output.Sentence($"Memory: up to about {Say.Number(memory / 1e6, 2)} MB on {Say.Count(threads, "thread")}");
        Output.Sentence($"Disk: about {Say.Number(Math.Max(0.1, disk / 1e6), 2)} MB, and up to 30 MB for the figures");
        return new Plan(command, runs, threads, time.Likely.TotalSeconds, (long)memory, (long)disk);
    }

    /// <summary>What one command would take. Only a single study has a size that is known beforehand.</summary>
    private sealed record Plan(string Command, long Runs, int Threads, double Seconds, long MemoryBytes, long DiskBytes)
    {
        public int? Cells { get; init; }

        public IReadOnlyList<string>? Arms { get; init; }

        public int? Replicates { get; init; }

        public long? Rows { get; init; }

        public int? SharedThreads { get; init; }

        public int? SuggestedSharedThreads { get; init; }

        public double? SuggestedSpeedup { get; init; }
    }
}
