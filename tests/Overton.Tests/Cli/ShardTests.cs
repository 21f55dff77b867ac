namespace Overton.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ShardTests() => _scratch.Write("s.toml", StorageTests.Sweep);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Shards_that_run_at_once_give_the_bytes_of_one_machine()
    {
        var shards = Enumerable
            .Range(1, 3)
            .Select(index => _scratch.Start("run", "s.toml", "--out", "a", "--shard", $"{index}/3"))
            .ToList();
        shards.ForEach(shard => Scratch.Finish(shard).Succeeds());
        _scratch.Run("report", "a", "--no-report").Succeeds();
        _scratch.Study("one", StorageTests.Sweep);
        _scratch.AssertSameTables("one", "a");
    }

    [Fact]
    public void Folders_copied_together_name_what_is_missing_and_count_duplicates_once()
    {
        void RunElsewhere(string folder, string shard)
        {
            _scratch.Run("run", "s.toml", "--out", folder, "--shard", shard).Succeeds();
            foreach (var file in Directory.GetFiles(_scratch[folder], "*", SearchOption.AllDirectories))
            {
                var copy = Path.Combine("all", Path.GetRelativePath(_scratch[folder], file));
                File.Copy(file, _scratch.Write(copy, ""), overwrite: true);
            }
        }

        RunElsewhere("x", "1/3");
        RunElsewhere("y", "2/3");
        var report = _scratch.Run("report", "all", "--no-report").Succeeds();
        Assert.Contains("12 of 36 runs are missing (run 3, 6, 9, ", report.Output);
        Assert.Contains("27 runs: 18 done, 0 running, 9 missing", _scratch.Run("status", "all").Succeeds().Output);

        RunElsewhere("z", "1/2");
        _scratch.Run("report", "all", "--no-report").Succeeds();
        _scratch.Study("one", StorageTests.Sweep);
        _scratch.AssertSameTables("one", "all");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void Shards_are_even_and_keep_the_lanes_full(int count)
    {
        var design = new Design(
            Scenario.Parse(
                """
                replicates = 9
                sweep = { pull = { from = 0, to = 1, count = 32 }, attention_bias = [0, 0.5], identities = [2, 9] }
                """
            )
        );
        List<double> costs = [];
        var runs = 0;
        for (var index = 1; index <= count; index++)
        {
            var runner = new StudyRunner(design, new(9 * 128), new Shard(index, count));
            var jobs = runner.Work.ToList();
            Assert.All(jobs, job => Assert.Equal(LaneWidths.Widest, job.Runs.Count));
            runs += jobs.Sum(job => job.Runs.Count);
            costs.Add(jobs.Sum(job => job.Cost));
        }

        Assert.Equal(9 * 128, runs);
        Assert.InRange(costs.Max() / costs.Min(), 1, 1.25);
    }

    [Fact]
    public void Status_sees_a_living_process_and_not_a_dead_one()
    {
        _scratch.Write("long.toml", "replicates = 1\nduration = 8e9\nsweep = { pull = [0.3, 0.4] }");
        StudyStatus Status() => StudyStatus.Of(ResultsFolder.Open(_scratch["a"]));

        using var process = _scratch.Start("run", "long.toml", "--out", "a");
        try
        {
            Scratch.WaitUntil(() => File.Exists(_scratch["a/manifest.json"]));
            Scratch.WaitUntil(() => Status() is { Running: 2, Missing: 0, TimeLeft.TotalSeconds: > 60 });
        }
        finally
        {
            process.Kill();
            process.WaitForExit();
        }

        Assert.Equal(new StudyStatus(0, 0, 2, 0, null), Status());
    }

    [Fact]
    public void Shards_are_counted_from_one() =>
        _scratch.Run("run", "s.toml", "--shard", "0/3").Fails(2, "I from 1 to N");
}
