using System.Text.RegularExpressions;

namespace Overton.Tests;

/// <summary>Against the one-node Slurm of .ci/local-slurm.sh. They need the variable too, so that they never use someone's real cluster.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Folder = "a b'c\"$HOME %j 100%";
    private const string Study = "replicates = 120\nduration = 200_000\nmodel = { agents = 10 }\nsweep = { pull = [0.3, 0.4] }";

    private readonly Scratch _scratch;

    public SlurmTests()
    {
        Assert.SkipUnless(Environment.GetEnvironmentVariable("OVERTON_TEST_SLURM") == "1", "needs the Slurm of .ci/local-slurm.sh, and OVERTON_TEST_SLURM=1");
        _scratch = new Scratch();
        _scratch.Write("my $study.toml", Study);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void After_a_cancelled_and_a_requeued_task_a_second_submit_gives_the_local_bytes()
    {
        string[] submit = ["submit", "my $study.toml", "--out", Folder, "--partition", "local", "--time", "5", "--cpus", "1"];

        // Held, so that the test decides when each task starts.
        var job = Regex.Match(_scratch.Run([.. submit, "--tasks", "3", "--sbatch=--hold"]).Succeeds().Output, @"array (\d+)[^$]*report job (\d+)").Groups;
        var (array, report) = (job[1].Value, job[2].Value);
        Assert.Contains("Nothing to send", _scratch.Run(submit).Succeeds().Output);
        _scratch.Run([.. submit, "--tasks", "4"]).Fails(2, "still in the queue with 3 tasks");
        Assert.Contains("3 pending", _scratch.Run("status", Folder).Succeeds().Output);

        foreach (var (task, command) in new[] { (1, new[] { "scancel" }), (2, ["scontrol", "requeue"]) })
        {
            var stored = _scratch.StoredRuns(Folder);
            _scratch.RunProgram("scontrol", "release", $"{array}_{task}").Succeeds();
            Scratch.WaitUntil(() => Directory.GetFiles(_scratch[$"{Folder}/journal"], $"shard-{task}-*.runs").Length > 0 && _scratch.StoredRuns(Folder) > stored);
            _scratch.RunProgram(command[0], [.. command[1..], $"{array}_{task}"]).Succeeds();
        }

        _scratch.RunProgram("scontrol", "release", $"{array}_3,{report}").Succeeds();
        Scratch.WaitUntil(() => _scratch.RunProgram("squeue", "--noheader", $"--jobs={array},{report}").Output == "");
        Assert.Contains("runs are missing", _scratch.Read($"{Folder}/slurm/report-{report}.log"));
        Assert.Contains("REQUEUE", _scratch.Read($"{Folder}/slurm/{array}_2.log"));
        Assert.Contains("on 1 thread", _scratch.Read($"{Folder}/slurm/{array}_3.log"));

        var missing = 240 - _scratch.StoredRuns(Folder);
        Assert.InRange(missing, 1, 79);
        Assert.Contains($"{missing} runs in 1 task (1 of 3)", _scratch.Run([.. submit, "--wait"]).Succeeds().Output);
        Assert.DoesNotContain("missing", _scratch.Read($"{Folder}/report.html"));
        _scratch.Study("local", Study, threads: 2);
        _scratch.AssertSameTables("local", Folder);
    }

    [Fact]
    public void A_folder_with_a_backslash_works_too()
    {
        _scratch.Run("submit", "my $study.toml", "--set", "replicates=2", "--out", @"a\b %j", "--wait").Succeeds();
        Assert.Contains("Shard 2/2 is stored", _scratch.Read(@"a\b %j/slurm/all.log"));
    }

    [Fact]
    public void A_rejected_job_gives_the_reason()
    {
        _scratch.Run("submit", "my $study.toml", "--partition", "nowhere").Fails(1, "sbatch refused", "invalid partition");
        _scratch.Run("submit", "my $study.toml", "--tasks", "1001").Fails(2, "MaxArraySize", "1 to 1000");
    }
}
