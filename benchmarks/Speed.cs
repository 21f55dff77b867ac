using System.Collections;
using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Storage;
using static Overton.Benchmarks.Rounds;

namespace Overton.Benchmarks;

/// <summary>
/// Times the engine, through the study runner, against plain.c. docs/performance.md explains the method.
/// </summary>
internal static class Speed
{
    public const string ChildCommand = "measure";

    private const int WarmUpPosts = 400_000;

    private static readonly Work Sweep = new("sweep of 16", 16),
        Alone = new("one condition", 1);

    /// <summary>The rows whose names hold one of these words, or all.</summary>
    public static int AgainstBaseline(string[] words)
    {
        const string Uneven = "attention_bias=0.75";
        string[] paperKinds = ["cost_hike", "set_window", "balance_attention", "moderate_elites"];
        var shared = new Work("one condition, shared threads", 1, Posts: 200_000, Replicates: 160)
        {
            SharedThreads = 16,
        };
        var lever = new Work("", 16, Uneven, Posts: 250_000) { SkipsBaselines = true };
        Work[] works =
        [
            Sweep,
            new("sweep of 16, AVX2 alone", 16, Without: "DOTNET_EnableAVX512", Posts: 300_000),
            new("sweep of 16, 128-bit vectors", 16, Without: "DOTNET_EnableAVX2", Posts: 150_000),
            Alone,
            new("one condition, AVX2 alone", 1, Without: "DOTNET_EnableAVX512"),
            shared,
            shared with
            {
                Name = "the same, shared, AVX2 alone",
                Without = "DOTNET_EnableAVX512",
            },
            new("12 cells, 4 late arms", 12, Uneven, Posts: 400_000)
            {
                Interventions = [.. paperKinds.Select(kind => $"kind = '{kind}', at = 320_000")],
            },
            lever with
            {
                Name = "sweep of 16, removal",
                Interventions = ["kind = 'remove_posts', at = 0, mistakes = 0.1"],
            },
            lever with
            {
                Name = "sweep of 16, hiding",
                Interventions = ["kind = 'hide_distant', at = 0"],
            },
            new("sweep of 16, 10 identities", 16, "identities=10", Posts: 150_000),
            new("sweep of 16, 5 topics", 16, "topics=5"),
            new("sweep of 16, 200 memories", 16, "other_memory=200", Posts: 150_000),
        ];
        PrintHeader("plain.c", "engine");
        foreach (var work in works)
        {
            Row(work.Name, () => Plain(work), () => Measure(work));
        }

        var whole = (Sweep with { Posts = 10_000_000 }).ToToml();
        var comparison = Sweep with { Model = $"window_width=1 {Uneven}" };
        Row("whole process: sweep of 16", () => FastestPlain(Sweep), () => WholeProcess.OnOneCore(whole), rounds: 3);
        Row(
            "whole process: built-in comparison",
            () => FastestPlain(comparison),
            () => WholeProcess.OnOneCore(null),
            rounds: 2
        );
        Row(
            "one core, then two",
            () => Measure(Sweep with { Replicates = 24 }),
            () => Measure(Sweep with { Replicates = 48 }, threads: 2),
            rounds: 4
        );

        // Two copies of plain.c share nothing, so they show what this machine's second core is worth.
        Row("one core, then two, for plain.c", () => Plain(Sweep), () => PlainOnCores(2, Sweep) / 2);
        return 0;

        void Row(string name, Func<double> first, Func<double> second, int rounds = 7)
        {
            if (words.Length == 0 || words.Any(name.Contains))
            {
                Compare(name, first, second, rounds);
            }
        }

        static double FastestPlain(Work work) => Enumerable.Range(0, 3).Min(_ => Plain(work));
    }

    /// <summary>What yearly samples add, in runs of ten years.</summary>
    public static int Series()
    {
        PrintHeader("sampled", "not");
        foreach (var work in new[] { Sweep, Alone }.Select(work => work with { Posts = 2_000_000 }))
        {
            Compare(work.Name, () => Measure(work with { Series = "1 year" }), () => Measure(work), rounds: 5);
        }

        return 0;
    }

    /// <summary>The cost of a post at other sizes, as a multiple of its cost at the default ones.</summary>
    public static int Growth()
    {
        const string Network = "agents=10000 network={generator='small_world',degree=100,rewiring=0.5}";
        string[] models =
        [
            "agents=1000",
            "topics=5",
            "identities=1",
            "identities=10",
            "other_memory=200",
            "self_memory=100",
            "rules=text",
        ];
        Work[] works =
        [
            .. models.Select(model => new Work(model, 16, model, Posts: 250_000)),
            new("10,000 people, 1,000,000 edges", 16, Network, Posts: 10_000_000, Replicates: 1),
            new("the same, one condition", 1, Network, Posts: 20_000_000, Replicates: 1),
        ];
        PrintHeader("setting", "default");
        foreach (var work in works)
        {
            var usual = work.Cells == 1 ? Alone : Sweep;
            Compare(work.Name, () => Measure(work), () => Measure(usual), rounds: 4);
        }

        return 0;
    }

    /// <summary>
    /// The whole process of the quick Figure 4 on every core, against plain.c at its six biases on every core, before
    /// and after.
    /// </summary>
    public static int Figure4()
    {
        var cores = CpuAllocation.Threads;
        var before = PlainAtFigure4Biases(cores);
        var folder = Directory.CreateTempSubdirectory("overton-benchmark-");
        var tool = Path.Combine(AppContext.BaseDirectory, "Overton.Cli.dll");
        var clock = Stopwatch.StartNew();
        Baseline.Execute(new ProcessStartInfo("dotnet", [tool, "reproduce", "fig4", "--out", folder.FullName]));
        var time = clock.Elapsed;
        var grid = ResultsFolder.Open(Path.Combine(folder.FullName, "studies", "fig4")).Design.Grid;
        folder.Delete(recursive: true);

        var after = PlainAtFigure4Biases(cores);
        var plain = before.Concat(after).Median();
        var model = grid.Scenario.Model;
        var engine = time.TotalNanoseconds * cores / grid.Runs / model.Duration.ToPosts(model.Agents);
        Console.WriteLine(
            $"{grid.Runs} runs in {time.TotalSeconds:F0} s on {cores} cores: "
                + $"{engine:F1} ns a post a core, against {plain:F0} for plain.c: {plain / engine:F1}x"
        );
        return 0;
    }

    /// <summary>Times a scenario after a smaller one has had the code compiled.</summary>
    public static int MeasureHere(string toml, int threads, bool skipsBaselines)
    {
        var scenario = Scenario.Parse(toml);
        var smallModel = scenario.Model with
        {
            Agents = 100,
            Network = Network.None,
            Duration = ModelTime.Posts(Math.Min(WarmUpPosts, scenario.Model.Duration.ToPosts(1))),
        };
        Time(scenario with { Replicates = 4 * scenario.SharedThreads, Model = smallModel });
        Console.WriteLine(Time(scenario));
        return 0;

        double Time(Scenario timed)
        {
            var design = new Design(timed);
            var skipped = new BitArray((int)design.DistinctRuns);
            for (var slot = 0; skipsBaselines && slot < skipped.Count; slot++)
            {
                skipped[slot] = design.ArmOf(slot / timed.Replicates) == 0;
            }

            var clock = Stopwatch.StartNew();
            var runs = new StudyRunner(design, skipped, Shard.Whole).Run(threads, _ => { }, null, default);
            return clock.Elapsed.TotalNanoseconds / runs / timed.Model.Duration.ToPosts(timed.Model.Agents);
        }
    }

    /// <summary>For each of a few rounds, the mean time of a post over the biases 0, 0.2 … 1.</summary>
    private static List<double> PlainAtFigure4Biases(int cores)
    {
        var works = Enumerable.Range(0, 6).Select(step => Sweep with { Model = $"attention_bias={step / 5.0}" });
        List<double> times = [];
        for (var round = 0; round < 4; round++)
        {
            times.Add(works.Average(work => PlainOnCores(cores, work)));
        }

        return times;
    }

    public static double PlainOnCores(int cores, Work work)
    {
        var copies = Enumerable
            .Range(0, cores)
            .Select(_ => Task.Factory.StartNew(() => Plain(work), TaskCreationOptions.LongRunning));
        return Task.WhenAll(copies).Result.Average();
    }

    private static double Plain(Work work) => Baseline.Run($"posts={work.Posts / 2} {work.Model}").NanosecondsPerPost;

    /// <summary>In a process of its own, since the vector width is fixed when the runtime starts.</summary>
    private static double Measure(Work work, int threads = 1)
    {
        string[] arguments = [ChildCommand, work.ToToml(), $"{threads}", $"{work.SkipsBaselines}"];
        var start = new ProcessStartInfo(Environment.ProcessPath!, arguments);
        if (work.Without is not null)
        {
            start.Environment[work.Without] = "0";
        }

        return double.Parse(Baseline.Execute(start).Output);
    }
}
