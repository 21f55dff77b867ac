using System.Text.RegularExpressions;

namespace Overton.Tests;

public sealed class LibraryTests : IDisposable
{
    private const string Small =
        "replicates = 4\nduration = 20_000\n"
        + "model = { agents = 20, other_memory = 10, self_memory = 5, "
        + "self_weight = 0.2, pull = 0.3, window_width = 1, attention_bias = 0.75, recent_period = 4000 }\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Sample_step_read_and_fork()
    {
        var simulation = new Simulation(
            new ModelSettings
            {
                WindowWidth = 1,
                AttentionBias = 0.75,
                Duration = ModelTime.Years(10),
            },
            seed: 1
        );
        simulation.Step(ModelTime.Years(4));
        double attitude = simulation.Observe().Attitude(person: 0, topic: 1, identity: 0);

        var withElites = simulation.Fork();
        withElites.Intervene(new Intervention(InterventionKind.ModerateElites));
        Outcome without = simulation.Finish().Outcome;
        Outcome with = withElites.Finish().Outcome;

        Assert.NotEqual(0, attitude);
        Assert.Equal(Outcome.Runaway, without);
        Assert.NotEqual(Outcome.Runaway, with);
    }

    [Fact]
    public async Task Sample_study()
    {
        var path = _scratch.Write("s.toml", Small);
        var folder = _scratch["a"];

        using var stop = new CancellationTokenSource(TimeSpan.FromHours(1));
        var progress = new Progress<StudyProgress>(now => Console.WriteLine($"{now.RunsDone} of {now.RunsToDo}"));
        StudyResults results = await Study.RunAsync(
            Scenario.Load(path),
            folder,
            progress: progress,
            cancellation: stop.Token
        );
        long? firstOnset = results.ReadRuns().Min(run => run.Result.Onset);

        Assert.Equal(_scratch.Csv("a/runs.csv").Min(row => long.Parse(row["onset"])), firstOnset);
    }

    [Fact]
    public async Task Sample_question()
    {
        const string Question = """
            intervention = [{ arm = "elites", kind = "moderate_elites", at = 0 }]
            threshold = { key = "elites.strength", from = 0, to = 3, target = 0.5, confirm = 6 }
            """;
        var path = _scratch.Write("s.toml", Small + Question);
        var folder = _scratch["a"];

        var progress = new Progress<RoundProgress>(now => Console.WriteLine($"{now.Round}: {now.Runs.Fraction:P0}"));
        var results = await Ask.ThresholdAsync(Scenario.Load(path), folder, progress: progress);
        double? leastStrength = results.Answer.Threshold;

        Assert.Equal(double.Parse(_scratch.Csv("a/threshold.csv")[0]["threshold"]), leastStrength);
    }

    [Fact]
    public void Every_sample_in_the_manual_is_code_that_is_run()
    {
        static string Squeezed(string code) => Regex.Replace(code, @"\s+", "");
        string Read(string path) => File.ReadAllText(Path.Combine(Scratch.Repository, path));
        var code = Squeezed(
            Read("tests/Overton.Tests/Studies/Library/LibraryTests.cs") + Read("samples/PolicyStudy/Program.cs")
        );
        var samples = Regex.Matches(Read("docs/library.md"), "```csharp\n(.*?)```", RegexOptions.Singleline);
        Assert.NotEmpty(samples);
        Assert.All(samples, sample => Assert.Contains(Squeezed(sample.Groups[1].Value), code));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(256)]
    [InlineData(17_777)]
    public void A_fork_that_is_intervened_in_equals_the_scheduled_arm(int time)
    {
        var original = new Simulation(Runs.Small, replicate: 3);
        original.Step(ModelTime.Posts(time));
        var fork = original.Fork();
        var balance = new Intervention(InterventionKind.BalanceAttention) { Lasts = ModelTime.Posts(900) };
        fork.Intervene(balance);

        var scheduled = Runs.Finish(
            [new(Runs.Small, []), new(Runs.Small, [balance with { At = ModelTime.Posts(time) }])],
            replicate: 3
        );
        Assert.Equivalent(scheduled.Result(1), fork.Finish());
        Assert.Equivalent(scheduled.Result(0), original.Finish());
        Assert.Equal(Runs.Numbers(scheduled.Observe(1)), Runs.Numbers(fork.Observe()));
    }

    [Fact]
    public async Task A_policy_is_paired_like_the_intervention_that_it_imitates()
    {
        var policy = new Policy(ModelTime.Posts(500), now =>
            now.Time < 3000 ? now.Platform : now.Platform with { AttentionBias = 0, ExtraHardCost = 50 }
        );
        var scenario = Scenario.Parse(
            Small
                + "intervention = [{ arm = 'a', kind = 'cost_hike', at = 3000 }, "
                + "{ arm = 'a', kind = 'balance_attention', at = 3000 }]"
        );
        var results = await Study.RunAsync(scenario.WithPolicy("policy", policy, "1"), _scratch["a"]);
        Assert.Equivalent(
            results.ReadRuns().Where(run => run.Arm == "a").Select(run => run.Result),
            results.ReadRuns().Where(run => run.Arm == "policy").Select(run => run.Result),
            strict: true
        );
        Assert.Equal(results.Arms[1].Difference.Value, results.Arms[2].Difference.Value);

        Assert.Contains("policy", _scratch.Run("report", "a").Succeeds().Output);
        _scratch.Run("replay", "a", "9").Fails(2, "written in C#");
        Assert.Contains(
            "policy was",
            (
                await Assert.ThrowsAsync<InputException>(() =>
                    Study.RunAsync(scenario.WithPolicy("policy", policy, "2"), _scratch["a"])
                )
            ).Message
        );
        Assert.Throws<InputException>(() => scenario.WithPolicy("A", policy, "1"));
    }

    [Fact]
    public async Task A_cancelled_study_keeps_its_finished_runs()
    {
        using var stop = new CancellationTokenSource();
        var started = 0;
        var scenario = Scenario
            .Parse(Small)
            .WithPolicy("p", new Policy(ModelTime.Posts(100), now =>
                {
                    if (now.Time == 0 && ++started == 3)
                    {
                        stop.Cancel();
                    }

                    return now.Platform;
                }), "1");
        var run = Study.RunAsync(scenario, _scratch["a"], threads: 1, cancellation: stop.Token);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.True(run.IsCanceled);
        Assert.Equal(4, _scratch.StoredRuns("a"));
        Assert.Equal(8, (await Study.RunAsync(scenario, _scratch["a"], threads: 1)).ReadRuns().Count());
    }

    [Fact]
    public void Bad_values_are_refused_with_their_name_and_range()
    {
        Assert.Contains(
            "pull: 2 is out of range; allowed: a number from 0 to 1",
            Assert.Throws<ArgumentException>(() => new Simulation(new ModelSettings { Pull = 2 })).Message
        );
        Assert.Contains(
            "window_width: NaN",
            Assert
                .Throws<ArgumentException>(() =>
                    new Simulation(
                        Runs.Small,
                        policy: new Policy(ModelTime.Posts(1), now => now.Platform with { WindowWidth = double.NaN })
                    )
                )
                .Message
        );

        var simulation = new Simulation(Runs.Small);
        simulation.Step(ModelTime.Posts(10));
        Assert.Throws<ArgumentException>(() => simulation.Intervene(Runs.At(InterventionKind.CostHike, 9)));
    }
}
