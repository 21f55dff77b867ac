using System.Collections;
using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Overton.Engine;
using Overton.Studies;

namespace Overton.Benchmarks;

/// <summary>One row of the benchmark. Both programs get <c>Model</c>; the engine sweeps window_width over <c>Conditions</c> values.</summary>
internal sealed record Work(string Name, int Conditions, string Model = "", string? Without = null, int Posts = 500_000);

/// <summary>Times the engine, through the study runner, against plain.c. docs/performance.md explains the method.</summary>
internal static class Speed
{
    public const string ChildCommand = "measure";

    private const int Rounds = 7;

    public static IReadOnlyList<Work> Targets { get; } =
    [
        new("sweep of 16", 16),
        new("sweep of 16, AVX2 alone", 16, Without: "DOTNET_EnableAVX512"),
        new("sweep of 16, 128-bit vectors", 16, Without: "DOTNET_EnableAVX2", Posts: 250_000),
        new("one condition", 1),
        new("one condition, AVX2 alone", 1, Without: "DOTNET_EnableAVX512"),
    ];

    public static int Run(IReadOnlyList<Work> works)
    {
        Console.WriteLine($"Widest lanes here: {LaneWidths.Widest}. Medians of {Rounds} rounds; times are ns a post a condition, on one core.\n");
        Console.WriteLine($"{"work",-34}{"plain.c",9}{"engine",9}{"ratio",8}  range of ratios");
        foreach (var work in works)
        {
            // The two alternate, so that a change in the machine's speed reaches both.
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (Plain: Baseline.Run($"posts={work.Posts / 2} {work.Model}").NanosecondsPerPost, Engine: Measure(work, 1))).ToList();
            var ratios = rounds.Select(round => round.Plain / round.Engine).ToList();
            Console.WriteLine(
                $"{work.Name,-34}{rounds.Select(round => round.Plain).Median(),9:F0}{rounds.Select(round => round.Engine).Median(),9:F1}{ratios.Median(),7:F1}x  {ratios.Min():F1} to {ratios.Max():F1}");
        }

        if (works == Targets && Environment.ProcessorCount > 1)
        {
            var gains = Enumerable.Range(0, Rounds).Select(_ => Measure(works[0], 1) / Measure(works[0], 2)).ToList();
            Console.WriteLine($"{"two cores against one",-52}{gains.Median(),7:F2}x  {gains.Min():F2} to {gains.Max():F2}");
        }

        return 0;
    }

    /// <summary>Runs a scenario twice and times the second, which leaves out compiling.</summary>
    public static int MeasureHere(string toml, int threads)
    {
        var scenario = Scenario.Parse(toml);
        Time(scenario);
        Console.WriteLine(Time(scenario));
        return 0;

        double Time(Scenario timed)
        {
            var design = new Design(timed);
            var clock = Stopwatch.StartNew();
            var runs = new StudyRunner(design, new BitArray((int)design.DistinctRuns), Shard.Whole).Run(threads, _ => { }, null, default);
            return clock.Elapsed.TotalNanoseconds / runs / timed.Model.Duration.ToPosts(timed.Model.Agents);
        }
    }

    /// <summary>In a process of its own, since the vector width is fixed when the runtime starts.</summary>
    private static double Measure(Work work, int threads)
    {
        var sweep = work.Conditions > 1 ? $"[sweep]\nwindow_width = {{ from = 1.5, to = 4.5, count = {work.Conditions} }}" : "";
        var scenario = $"replicates = {4 * threads}\nduration = {work.Posts}\n[model]\n{Baseline.AsToml(work.Model)}{sweep}";
        var start = new ProcessStartInfo(Environment.ProcessPath!, [ChildCommand, scenario, $"{threads}"]);
        if (work.Without is not null)
        {
            start.Environment[work.Without] = "0";
        }

        return double.Parse(Baseline.Execute(start).Output);
    }
}
