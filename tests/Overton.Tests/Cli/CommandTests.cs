using Parquet;

namespace Overton.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Varied = """
        replicates = 2
        duration = 6000
        model = { agents = 15, other_memory = 70, window_width = 1 }
        sweep = { attention_bias = [0.3, 0.8], identities = [2, 3], rules = ["released", "text"], pull_sd = [0, 0.2] }
        intervention = [{ kind = "moderate_elites", at = 999 }, { kind = "balance_attention", after_onset = 50 }]
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("DOTNET_EnableAVX512", "0", "3")]
    [InlineData("DOTNET_EnableAVX2", "0", "2")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0", "2")]
    [InlineData("LC_ALL", "de_DE.UTF-8", "7")]
    public void Tables_have_the_same_bytes_at_any_width_thread_count_and_locale(
        string variable,
        string value,
        string threads
    )
    {
        _scratch.Study("here", Varied);
        _scratch.Environment[variable] = value;
        _scratch
            .Run("run", _scratch.Write("s.toml", Varied), "--out", "there", "--threads", threads, "--no-report")
            .Succeeds();
        _scratch.AssertSameTables("here", "there");
        Assert.False(File.Exists(_scratch["there/report.html"]));
    }

    [Fact]
    public void A_page_that_is_left_behind_by_its_tables_is_pointed_out()
    {
        Assert.DoesNotContain(
            "not redrawn",
            _scratch
                .Run("run", _scratch.Write("s.toml", StorageTests.Sweep), "--out", "a", "--no-report")
                .Succeeds()
                .Errors
        );
        _scratch.Write("a/report.html", "");
        Assert.Contains("not redrawn", _scratch.Run("report", "a", "--no-report").Succeeds().Errors);
    }

    [Fact]
    public void With_no_file_it_compares_four_interventions_early_and_late()
    {
        var run = _scratch
            .Run("run", "--set", "agents=6", "--set", "Replicates=2", "--set", "duration=2 years", "--out", "a")
            .Succeeds();
        Assert.Equal(9, _scratch.Csv("a/cells.csv").Count);
        Assert.Contains("elites, late", run.Output);
        Assert.Contains("\"attention_bias\": 0.75", _scratch.Read("a/manifest.json"));
        Assert.True(File.Exists(_scratch["a/figures/trajectories-topic-2.png"]));
        Assert.DoesNotContain('\u001b', run.Output + run.Errors);
    }

    [Fact]
    public void Init_writes_a_scenario_that_check_accepts_and_never_overwrites()
    {
        _scratch.Run("init").Succeeds();
        Assert.Matches(
            @"80 runs[^$]*Time: about[^$]*Memory: up to about[^$]*Disk: about",
            _scratch.Run("check", "scenario.toml").Succeeds().Output
        );
        _scratch.Run("init").Fails(2, "already exists");
    }

    [Theory]
    [InlineData(
        "run --set pul=1 --set noise=NaN --threads 0",
        "did you mean pull?",
        "noise: NaN is not a number",
        "--threads: 0 is out of range"
    )]
    [InlineData("run --set pull=0,5", "decimal comma")]
    [InlineData("run --set pull", "KEY=VALUE")]
    [InlineData("run --thread 2", "did you mean --threads?")]
    [InlineData("run missing.toml", "missing.toml: no such file")]
    [InlineData("rnu", "did you mean run?")]
    [InlineData("report .", "not a results folder")]
    [InlineData("check", "see overton check --help")]
    public void Bad_input_exits_2_before_anything_is_written(string arguments, params string[] messages)
    {
        _scratch.Run(arguments.Split(' ')).Fails(2, messages);
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Root));
    }

    [Theory]
    [InlineData(4, "ended in year 5, with a pause in between.")]
    [InlineData(2, "ended in year 3.")]
    public void Replay_tells_of_a_pause_between_two_periods(int secondStart, string expected)
    {
        var scenario = $$"""
            duration = "6 years"
            replicates = 1
            model.agents = 10
            intervention = [
                { arm = "a", kind = "cost_hike", at = "1 year", lasts = "1 year" },
                { arm = "a", kind = "cost_hike", at = "{{secondStart}} years", lasts = "1 year" },
            ]
            """;
        _scratch.Study("a", scenario);
        Assert.Contains(expected, _scratch.Run("replay", "a", "2").Succeeds().Output);
    }

    [Fact]
    public async Task Replay_repeats_a_row_with_its_posts()
    {
        _scratch.Study("a", StorageTests.Sweep);
        Assert.Contains(
            "exactly as stored",
            _scratch.Run("replay", "a", "17", "--out", "b", "--posts").Succeeds().Output
        );
        Assert.Equal(_scratch.Csv("a/runs.csv")[16], _scratch.Csv("b/runs.csv").Single());

        await using var reader = await ParquetReader.CreateAsync(_scratch["b/posts.parquet"]);
        using var group = reader.OpenRowGroupReader(0);
        var threads = new long?[4000];
        var parents = new long?[4000];
        var topics = new int?[4000];
        await group.ReadAsync<long>(reader.Schema.FindDataField("thread"), threads.AsMemory());
        await group.ReadAsync<long>(reader.Schema.FindDataField("parent"), parents.AsMemory());
        await group.ReadAsync<int>(reader.Schema.FindDataField("topic"), topics.AsMemory());
        Assert.Equal(threads[^1], parents.Count(parent => parent is null));
        Assert.All(parents.Index().Where(post => post.Item is not null), post =>
            Assert.Equal(
                (threads[post.Item.Value - 1], topics[post.Item.Value - 1]),
                (threads[post.Index], topics[post.Index])
            )
        );

        _scratch.Run("replay", "a", "37", "--out", "c").Fails(2, "from 1 to 36");
        _scratch.Run("replay", "a", "1", "--out", "a").Fails(2, "never overwritten");
    }

    [Fact]
    public void Threads_default_to_the_allocation()
    {
        _scratch.Environment["SLURM_CPUS_PER_TASK"] = "1";
        Assert.Contains(
            "on 1 thread",
            _scratch.Run("run", _scratch.Write("s.toml", StorageTests.Sweep), "--no-report").Succeeds().Errors
        );
    }
}
