using System.Collections.Concurrent;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Benchmarks;

/// <summary>
/// Compares the engine's results with those of plain.c, which shares no code and no random numbers with it, by
/// two-sample Kolmogorov–Smirnov tests. A control with one setting slightly changed shows that the tests can fail.
/// </summary>
internal static class Agreement
{
    private const int PlainRuns = 60,
        EngineRuns = 240,
        Posts = 800_000;
    private const string Narrow = "window_width=1 attention_bias=0.75";

    private static readonly string[] Measures = ["onset", "spread_first", "spread_last", "latent_first", "latent_last"];

    private static readonly Setting[] Settings =
    [
        new(Narrow, ""),
        new($"{Narrow} rules=text pull=0.3", ""),
        new("agents=40 topics=3 identities=3 other_memory=20 self_memory=10 window_width=2", ""),
        new("agents=150 topics=1 identities=1 other_memory=70 self_memory=5 pull=0.25 self_weight=0.3 rules=text", ""),
        new($"{Narrow} identities=4 other_memory=30", "kind=cost_hike after_onset=200000"),
        new($"{Narrow} topics=3", "kind=moderate_elites strength=0.3 at=300000"),
        new($"{Narrow} rules=text agents=60 self_weight=0.3", "kind=balance_attention after_onset=50000"),
        new(
            "window_width=6 attention_bias=0.75 soft_window=memory start_range=whole",
            "kind=set_window strength=1 at=100000"
        ),
    ];

    public static int Run()
    {
        var threshold = 0.05 / (Settings.Length * Measures.Length);
        Console.WriteLine(
            $"p-values for {string.Join(", ", Measures)}; "
                + $"{PlainRuns} runs of plain.c and {EngineRuns} of the engine, {Posts} posts each."
        );
        Console.WriteLine($"A setting disagrees below {threshold:G2} (0.05 over all tests).");
        var agree = true;
        var plain = Settings
            .AsParallel()
            .AsOrdered()
            .Select(setting => Plain(setting.Model, setting.Intervention))
            .ToList();
        foreach (var (setting, theirs) in Settings.Zip(plain))
        {
            var ours = Engine(setting.Model, setting.Intervention);
            agree &= Compare($"{setting.Model} {setting.Intervention}", theirs, ours) >= threshold;
        }

        var control = Engine($"{Narrow} step_size=0.23", "");
        var noticed = Compare("control: step_size=0.23 in the engine alone", plain[0], control) < threshold;
        var verdict = agree ? "All settings agree" : "SOME SETTINGS DISAGREE";
        Console.WriteLine($"{verdict}, and the control {(noticed ? "was" : "was NOT")} told apart.");
        return agree && noticed ? 0 : 1;
    }

    private static double Compare(string name, double[][] theirs, double[][] ours)
    {
        List<double> chances = [];
        for (var column = 0; column < Measures.Length; column++)
        {
            var theirValues = Array.ConvertAll(theirs, run => run[column]);
            var ourValues = Array.ConvertAll(ours, run => run[column]);
            chances.Add(KolmogorovSmirnov(theirValues, ourValues));
        }

        Console.WriteLine($"{string.Concat(chances.Select(chance => $"{chance, 9:G2}"))}  {name}");
        return chances.Min();
    }

    private static double[][] Plain(string model, string intervention)
    {
        var settings = $"posts={Posts} runs={PlainRuns} {model} {intervention.Replace("kind=", "intervention=")}";
        var rows = Baseline.Run(settings).Rows;
        return [.. rows.Select(row => Array.ConvertAll(row[2..], double.Parse))];
    }

    private static double[][] Engine(string model, string intervention)
    {
        var arm = intervention.Length > 0 ? $"[[intervention]]\n{Baseline.AsToml(intervention)}" : "";
        var toml =
            $"replicates = {EngineRuns}\nduration = {Posts}\n"
            + $"[model]\nrecent_period = 200000\n{Baseline.AsToml(model)}{arm}";
        var design = new Design(Scenario.Parse(toml));
        var records = new ConcurrentBag<RunRecord>();
        new StudyRunner(design).Run(
            CpuAllocation.Threads,
            batch =>
            {
                foreach (var run in batch)
                {
                    records.Add(run.Record);
                }
            },
            null,
            default
        );

        var lastArm = design.IdOf(design.Count - 1);
        return [.. records.Where(record => record.ConditionId == lastArm).Select(record => AsPrinted(record.Result))];
    }

    /// <summary>plain.c prints four digits, and -1 for no onset.</summary>
    private static double[] AsPrinted(RunResult run)
    {
        var first = run.Topics[0];
        var last = run.Topics[^1];
        double[] measures = [first.Spread, last.Spread, first.Latent, last.Latent];
        return [run.Onset ?? -1, .. measures.Select(value => double.Parse($"{value:G4}"))];
    }

    /// <summary>The asymptotic p-value, with Stephens's correction for small samples.</summary>
    private static double KolmogorovSmirnov(double[] a, double[] b)
    {
        // Below this the series converges slowly, to a value that rounds to 1.
        const double LeastScaledGap = 0.2;
        const int Terms = 100;

        var gap = a.Concat(b).Max(x => Math.Abs(ShareUpTo(x, a) - ShareUpTo(x, b)));
        var root = Math.Sqrt((double)a.Length * b.Length / (a.Length + b.Length));
        var scaled = gap * (root + 0.12 + (0.11 / root));
        if (scaled < LeastScaledGap)
        {
            return 1;
        }

        var sum = 0.0;
        for (var k = 1; k <= Terms; k++)
        {
            var sign = k % 2 == 1 ? 1 : -1;
            sum += sign * Math.Exp(-2 * k * k * scaled * scaled);
        }

        return Math.Min(1, 2 * sum);
    }

    private static double ShareUpTo(double limit, double[] values) =>
        (double)values.Count(value => value <= limit) / values.Length;

    private sealed record Setting(string Model, string Intervention);
}
