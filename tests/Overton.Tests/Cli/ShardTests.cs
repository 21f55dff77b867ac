namespace Overton.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ShardTests() => _scratch.Write("s.toml", StorageTests.Sweep);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Shards_that_run_at_once_give_the_bytes_of_one_machine()
    {
        var shards = Enumerable.Range(1, 3).Select(index => _scratch.Start("run", "s.toml", "--out", "a", "--shard", $"{index}/3")).ToList();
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
                File.Copy(file, _scratch.Write(Path.Combine("all", Path.GetRelativePath(_scratch[folder], file)), ""), overwrite: true);
            }
        }

        RunElsewhere("x", "1/3");
        RunElsewhere("y", "2/3");
        Assert.Contains("12 of 36 runs are missing (run 3, 6, 9, ", _scratch.Run("report", "all", "--no-report").Succeeds().Output);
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
        var design = new Design(Scenario.Parse("replicates = 9\nsweep = { pull = { from = 0, to = 1, count = 32 }, attention_bias = [0, 0.5], identities = [2, 9] }"));
        var shards = Enumerable.Range(1, count).Select(index => new StudyRunner(design, new(9 * 128), new Shard(index, count)).Work.Select(item => item.Pack).ToList()).ToList();
        Assert.All(shards.SelectMany(packs => packs), pack => Assert.Equal(LaneWidths.Widest, pack.Conditions.Length));
        Assert.Equal(9 * 128, shards.Sum(packs => packs.Sum(pack => pack.Conditions.Length)));
        Assert.InRange(shards.Max(packs => packs.Sum(pack => pack.Cost)) / shards.Min(packs => packs.Sum(pack => pack.Cost)), 1, 1.25);
    }

    [Fact]
    public void Status_sees_a_living_process_and_not_a_dead_one()
    {
        using var process = _scratch.Start("run", _scratch.Write("long.toml", "replicates = 1\nduration = 8e9\nsweep = { pull = [0.3, 0.4] }"), "--out", "a");
        try
        {
            Scratch.WaitUntil(() => File.Exists(_scratch["a/manifest.json"]) && StudyStatus.Of(ResultsFolder.Open(_scratch["a"])) is { Running: 2, Missing: 0, TimeLeft.TotalSeconds: > 60 });
        }
        finally
        {
            process.Kill();
            process.WaitForExit();
        }

        Assert.Equal(new StudyStatus(0, 0, 2, 0, null), StudyStatus.Of(ResultsFolder.Open(_scratch["a"])));
    }

    [Fact]
    public void A_dry_run_prints_the_script_and_a_missing_sbatch_is_explained()
    {
        var dotnet = Scratch.OnPath("dotnet", "dotnet.exe");
        _scratch.Environment["PATH"] = _scratch.Root;
        var dry = _scratch.RunProgram(dotnet, Scratch.Tool, "submit", "s.toml", "--out", "it's", "--tasks", "3", "--partition", "p", "--dry-run", "--", "--mem=2G", "--comment=a\nb").Succeeds();
        Assert.All(["#SBATCH --array=1-3\n", "#SBATCH --partition=p\n", "#SBATCH --mem=2G\n", "it'\\''s'", "--shard \"$SLURM_ARRAY_TASK_ID/3\""], part => Assert.Contains(part, dry.Output));
        Assert.DoesNotContain("\nb", dry.Output);
        Assert.False(Directory.Exists(_scratch["it's"]));

        _scratch.RunProgram(dotnet, Scratch.Tool, "submit", "s.toml").Fails(1, "sbatch was not found");
        _scratch.RunProgram(dotnet, Scratch.Tool, "submit", "s.toml", "--sbatch=--array=1-9").Fails(2, "sets this itself");
        _scratch.RunProgram(dotnet, Scratch.Tool, "run", "s.toml", "--shard", "0/3").Fails(2, "I from 1 to N");
    }
}
