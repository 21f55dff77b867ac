using System.Diagnostics;
using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Benchmarks;

/// <summary>Times the command line from its start to its page. A run that several rows repeat counts once.</summary>
internal static class WholeProcess
{
    private const string Scenarios = "scenarios";

    /// <summary>Nanoseconds a post delivered, on one thread. Without a scenario, of the built-in comparison.</summary>
    public static double OnOneCore(string? toml)
    {
        var file = Path.GetTempFileName();
        File.WriteAllText(file, toml);
        var timing = Time(toml is null ? ["run"] : ["run", file], threads: 1);
        File.Delete(file);
        return timing.NanosecondsPerPost;
    }

    /// <summary>
    /// The shipped scenarios whose paths hold one of these words, or all but the paper's, once each on every core.
    /// </summary>
    public static int Shipped(string[] words)
    {
        if (!Directory.Exists(Scenarios))
        {
            throw new InvalidOperationException($"there is no folder {Scenarios} here; run this from the clone's root");
        }

        var cores = CpuAllocation.Threads;
        Console.WriteLine($"On {cores} cores. plain.c runs on all of them, before and after each scenario.\n");
        Console.WriteLine($"{"", -48}{"seconds", 9}{"estimate", 9}{"ns a post", 11}{"plain.c", 9}{"ratio", 8}");
        foreach (var file in Directory.GetFiles(Scenarios, "*.toml", SearchOption.AllDirectories).Order())
        {
            var isWanted = words.Length == 0 ? !file.Contains("paper") : words.Any(file.Contains);
            if (isWanted)
            {
                TimeShipped(file, cores);
            }
        }

        return 0;
    }

    private static void TimeShipped(string file, int cores)
    {
        var plan = JsonNode.Parse(RunTool(["check", file, "--json"]))!["answer"]!["plans"]![0]!;
        var model = Studies.Scenario.Load(file).Model;
        var work = new Work(file, Cells: 1, $"window_width={model.WindowWidth} attention_bias={model.AttentionBias}");
        List<double> PlainRounds() => [.. Enumerable.Range(0, 3).Select(_ => Speed.PlainOnCores(cores, work))];

        var before = PlainRounds();
        var timing = Time([(string)plan["command"]!, file], cores);
        var plain = before.Concat(PlainRounds()).Median();
        Console.Write($"{file, -48}{timing.Seconds, 9:F1}{(double)plan["seconds"]!, 9:F1}");
        Console.WriteLine($"{timing.NanosecondsPerPost, 11:F1}{plain, 9:F0}{plain / timing.NanosecondsPerPost, 7:G3}x");
    }

    private static Timing Time(string[] command, int threads)
    {
        var folder = Directory.CreateTempSubdirectory("overton-benchmark-");
        var clock = Stopwatch.StartNew();
        RunTool([.. command, "--out", folder.FullName, "--threads", $"{threads}"]);
        var time = clock.Elapsed;
        var posts = folder.GetFiles(Manifest.FileName, SearchOption.AllDirectories).Sum(PostsOf);
        folder.Delete(recursive: true);
        return new Timing(time.TotalSeconds, time.TotalNanoseconds * threads / posts);
    }

    private static double PostsOf(FileInfo manifest)
    {
        var design = ResultsFolder.Open(manifest.DirectoryName!).Design;
        var models = Enumerable.Range(0, design.Count).Select(condition => design[condition].Model);
        return models.Sum(model => (double)model.Duration.ToPosts(model.Agents)) * design.Scenario.Replicates;
    }

    private static string RunTool(string[] arguments)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "Overton.Cli.dll");
        return Baseline.Execute(new ProcessStartInfo("dotnet", [tool, .. arguments])).Output;
    }

    private sealed record Timing(double Seconds, double NanosecondsPerPost);
}
