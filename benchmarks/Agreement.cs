using System.Collections.Concurrent;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Benchmarks;

/// <summary>
/// Compares the engine's results with those of plain.c, which shares no code and no random numbers with it, by two-sample
/// Kolmogorov–Smirnov tests. A control with one setting slightly changed shows that the tests can fail.
/// </summary>
internal static class Agreement
{
    private const int PlainRuns = 60,
        EngineRuns = 240,
        Posts = 800_000;
    private const string Narrow = "window_width=1 attention_bias=0.75";

    private static readonly string[] Measures = ["onset", "spread_first", "spread_last", "latent_first", "latent_last"];

    private static readonly (string Model, string Intervention)[] Settings =
    [
        (Narrow, ""),
        ($"{Narrow} rules=text pull=0.3", ""),
        ("agents=40 topics=3 identities=3 other_memory=20 self_memory=10 window_width=2", ""),
        ("agents=150 topics=1 identities=1 other_memory=70 self_memory=5 pull=0.25 self_weight=0.3 rules=text", ""),
        ($"{Narrow} identities=4 other_memory=30", "kind=cost_hike after_onset=200000"),
        ($"{Narrow} topics=3", "kind=moderate_elites strength=0.3 at=300000"),
        ($"{Narrow} rules=text agents=60 self_weight=0.3", "kind=balance_attention after_onset=50000"),
        (
            "window_width=6 attention_bias=0.75 soft_window=memory start_range=whole",
            "kind=set_window strength=1 at=100000"
        ),
    ];

    public static int Run()
    {
        var threshold = 0.05 / (Settings.Length * Measures.Length);
        Console.WriteLine(
            $"p-values for {string.Join(", ", Measures)}; {PlainRuns} runs of plain.c and {EngineRuns} of the engine, {Posts} posts each."
        );
        Console.WriteLine($"A setting disagrees below {threshold:G2} (0.05 over all tests).");
        var agree = true;
        var plain = Settings
            .AsParallel()
            .AsOrdered()
            .Select(setting => Plain(setting.Model, setting.Intervention))
            .ToList();
        foreach (var ((model, intervention), theirs) in Settings.Zip(plain))
        {
            agree &= Compare($"{model} {intervention}", theirs, Engine(model, intervention)) >= threshold;
        }

        var noticed =
            Compare("control: step_size=0.23 in the engine alone", plain[0], Engine($"{Narrow} step_size=0.23", ""))
            < threshold;
        Console.WriteLine(
            $"{(agree ? "All settings agree" : "SOME SETTINGS DISAGREE")}, and the control {(noticed ? "was" : "was NOT")} told apart."
        );
        return agree && noticed ? 0 : 1;
    }

    private static double Compare(string name, double[][] theirs, double[][] ours)
    {
        var chances = Measures
            .Select(
                (_, column) =>
                    KolmogorovSmirnov([.. theirs.Select(run => run[column])], [.. ours.Select(run => run[column])])
            )
            .ToList();
        Console.WriteLine($"{string.Concat(chances.Select(chance => $"{chance, 9:G2}"))}  {name}");
        return chances.Min();
    }

    private static double[][] Plain(string model, string intervention) =>
        [
            .. Baseline
                .Run($"posts={Posts} runs={PlainRuns} {model} {intervention.Replace("kind=", "intervention=")}")
                .Rows.Select(row => row[2..].Select(double.Parse).ToArray()),
        ];

    private static double[][] Engine(string model, string intervention)
    {
        var arm = intervention.Length > 0 ? $"[[intervention]]\n{Baseline.AsToml(intervention)}" : "";
        var design = new Design(
            Scenario.Parse(
                $"replicates = {EngineRuns}\nduration = {Posts}\n[model]\nrecent_period = 200000\n{Baseline.AsToml(model)}{arm}"
            )
        );
        var records = new ConcurrentBag<RunRecord>();
        new StudyRunner(design).Run(
            CpuAllocation.Threads,
            batch => batch.ToList().ForEach(run => records.Add(run.Record)),
            null,
            default
        );

        // plain.c prints four digits, and -1 for no onset.
        return
        [
            .. records
                .Where(record => record.ConditionId == design.IdOf(design.Count - 1))
                .Select(record => record.Result)
                .Select(
                    double[] (run) =>
                        [
                            run.Onset ?? -1,
                            .. new[]
                            {
                                run.Topics[0].Spread,
                                run.Topics[^1].Spread,
                                run.Topics[0].Latent,
                                run.Topics[^1].Latent,
                            }.Select(value => double.Parse($"{value:G4}")),
                        ]
                ),
        ];
    }

    /// <summary>The asymptotic p-value, with Stephens's correction for small samples.</summary>
    private static double KolmogorovSmirnov(double[] a, double[] b)
    {
        var gap = a.Concat(b)
            .Max(x =>
                Math.Abs(
                    ((double)a.Count(value => value <= x) / a.Length)
                        - ((double)b.Count(value => value <= x) / b.Length)
                )
            );
        var root = Math.Sqrt((double)a.Length * b.Length / (a.Length + b.Length));
        var scaled = gap * (root + 0.12 + (0.11 / root));
        return scaled < 0.2
            ? 1
            : Math.Min(
                1,
                2 * Enumerable.Range(1, 100).Sum(k => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2 * k * k * scaled * scaled))
            );
    }
}
