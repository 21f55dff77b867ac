namespace Overton.Tests;

/// <summary>Small scripts stand in for Slurm's programs, to show what a healthy one-node cluster cannot.</summary>
public sealed class SlurmFaultTests : IDisposable
{
    /// <summary>Notes the call in "calls", and puts one waiting task in "queue".</summary>
    private const string Accept = """
        echo "$* ($SBATCH_GRES$SBATCH_CLUSTERS)" >>"$FAKE/calls"
        id=$(($(wc -l <"$FAKE/calls")))
        for script; do :; done
        echo "<job>$id|1|PENDING|Priority|$(pwd -P)|$script" >>"$FAKE/queue"

        """;

    private const string Answer = Accept + "echo $id";
    private const string ShowQueue = "cat \"$FAKE/queue\"";
    private const string TimeOut = "echo 'error: Socket timed out on send/recv operation' >&2; exit 1";
    private const string Hang = "sleep 1000";

    private readonly Scratch _scratch;

    public SlurmFaultTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a POSIX shell");
        _scratch = new Scratch();
        _scratch.Write("s.toml", "replicates = 2\nduration = 2_000\nmodel = { agents = 10 }");
        _scratch.Write("calls", "");
        _scratch.Write("queue", "");
        _scratch.Environment["FAKE"] = _scratch.Root;
        _scratch.Environment["PATH"] = $"{_scratch["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
        _scratch.Environment["OVERTON_SLURM_TIMEOUT"] = "6";
        Fake("sbatch", Answer);
        Fake("squeue", ShowQueue);
        Fake("scontrol", "echo 'MaxArraySize = 1001'");
    }

    private string[] Calls => File.ReadAllLines(_scratch["calls"]);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(TimeOut)]
    [InlineData("true")]
    public void A_job_whose_number_is_lost_is_found_in_the_queue(string ending)
    {
        Fake("sbatch", Accept + ending);
        Assert.Contains("Submitted array 1", Submit().Succeeds().Output);
        Assert.Equal(2, Calls.Length);
        Assert.Contains("--dependency=afterany:1 ", Calls[1]);
    }

    [Fact]
    public void After_a_silence_the_next_submit_sends_only_the_report_job()
    {
        Fake("sbatch", Accept + TimeOut);
        Fake("squeue", TimeOut);
        Submit().Fails(1, "Socket timed out", "may have taken the job");

        Fake("sbatch", Answer);
        Fake("squeue", ShowQueue);
        Assert.Contains("Nothing to send", Submit().Succeeds().Output);
        Assert.Equal(2, Calls.Length);
        Assert.Contains("--dependency=afterany:1 ", Calls[1]);
    }

    [Fact]
    public void A_job_that_never_arrived_is_sent_by_the_next_submit()
    {
        Fake("sbatch", TimeOut);
        Submit().Fails(1, "not in the queue so far");
        Fake("sbatch", Answer);
        Assert.Contains("Submitted array 1", Submit().Succeeds().Output);
    }

    [Fact]
    public void Calls_that_hang_are_stopped()
    {
        _scratch.Environment["OVERTON_SLURM_TIMEOUT"] = "1";
        Fake("sbatch", Hang);
        Fake("squeue", Hang);
        Submit().Fails(1, "sbatch got no answer in 1 s", "squeue got no answer in 1 s");
    }

    [Fact]
    public void Waiting_outlasts_a_silence()
    {
        _scratch.Write("asked", "");
        Fake("sbatch", $"{Answer}\ndotnet '{Scratch.Tool}' run manifest.json --out . --shard $id/2 >/dev/null 2>&1");
        Fake("squeue", $"echo >>asked; [ $(wc -l <asked) -gt 4 ] && exit; {TimeOut}");
        _scratch.Environment["OVERTON_SLURM_TIMEOUT"] = "20";

        Assert.Contains("still waiting", Submit("--wait").Succeeds().Errors);
        Assert.Equal(2, _scratch.Csv("a/runs.csv").Count);
    }

    [Theory]
    [InlineData("PENDING", "COMPLETING")]
    [InlineData("/array-", "/someone-elses-")]
    public void A_task_that_is_ending_or_is_not_ours_is_sent_again(string before, string after)
    {
        Submit().Succeeds();
        _scratch.Write("queue", _scratch.Read("queue").Replace(before, after));
        Assert.Contains("Submitted array 3", Submit().Succeeds().Output);
    }

    [Theory]
    [InlineData("SPECIAL_EXIT", 0)]
    [InlineData("RESV_DEL_HOLD", 0)]
    [InlineData("EXPEDITING", 0)]
    [InlineData("SUSPENDED", 2)]
    public void A_study_may_grow_only_while_its_tasks_have_yet_to_read_it(string state, int exitCode)
    {
        Submit().Succeeds();
        _scratch.Write("queue", _scratch.Read("queue").Replace("PENDING", state));
        Assert.Equal(exitCode, Submit("--set", "replicates=3").Code);
    }

    [Fact]
    public void The_report_job_follows_the_array_to_its_cluster_and_leaves_its_resources()
    {
        _scratch.Environment["SBATCH_GRES"] = "gpu:1";
        _scratch.Environment["SBATCH_CLUSTERS"] = "east";
        Fake("sbatch", Accept + "echo \"$id;west\"");
        Fake("squeue", $"case $* in *--clusters=west*) echo 'CLUSTER: west'; {ShowQueue}; esac");
        Submit("--", "-M", "east,west", "--gres", "gpu:2", "-G1", "--mem", "2G", "-t0:30:00").Succeeds();

        Assert.Contains("-M east,west --gres gpu:2 -G1 --mem 2G -t0:30:00", Calls[0]);
        Assert.Contains("--mem 2G --time=0:30:00", Calls[1]);
        Assert.Contains("--clusters=west ", Calls[1]);
        Assert.All(["east", "gpu:", "-G1"], word => Assert.DoesNotContain(word, Calls[1]));
        Assert.Contains("array 1: 1 pending", _scratch.Run("status", "a").Succeeds().Output);
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("null")]
    [InlineData("""[{ "id": 7, "cluster": null, "shards": 1, "owner": "another tool" }]""")]
    public void A_foreign_list_of_jobs_is_left_alone(string text)
    {
        var list = _scratch.Write("a/slurm/jobs.json", text);
        Submit().Fails(2, "jobs.json", "is not Overton's");
        Assert.Equal([list], Directory.GetFiles(_scratch["a"], "*", SearchOption.AllDirectories));
        Assert.Equal(text, File.ReadAllText(list));
    }

    [Fact]
    public void Options_that_would_lose_the_job_are_refused_however_they_are_spelt()
    {
        Submit("--", "--arr=1-9", "-HW", "--test", "--usage", "--hold", "other.sh")
            .Fails(2, "--arr=1-9", "-W", "--test", "sets this itself", "would send no job", "other.sh");
        Assert.Empty(Calls);
    }

    [Fact]
    public void A_dry_run_prints_the_script_and_a_missing_sbatch_is_explained()
    {
        var dry = Submit("--tasks", "2", "--out", "it's", "--dry-run", "--", "--mem=2G", "--comment=a\nb").Succeeds();
        Assert.All(
            ["#SBATCH --array=1-2\n", "#SBATCH --mem=2G\n", "it'\\''s'", "--shard \"$SLURM_ARRAY_TASK_ID/2\""],
            part => Assert.Contains(part, dry.Output)
        );
        Assert.DoesNotContain("\nb", dry.Output);
        Assert.False(Directory.Exists(_scratch["it's"]));

        _scratch.Environment["PATH"] = _scratch.Root;
        _scratch
            .RunProgram(Scratch.OnPath("dotnet"), Scratch.Tool, "submit", "s.toml")
            .Fails(1, "sbatch was not found");
    }

    private Finished Submit(params string[] options)
    {
        string[] usual = options.Contains("--out") ? [] : ["--out", "a", "--tasks", "1"];
        return _scratch.Run(["submit", "s.toml", .. usual, .. options]);
    }

    /// <summary>Another process writes it, since a file that a forking test holds open cannot be run.</summary>
    private void Fake(string program, string script)
    {
        var source = _scratch.Write($"bin/{program}.txt", $"#!/bin/sh\n{script}\n");
        _scratch.RunProgram("install", source, _scratch[$"bin/{program}"]).Succeeds();
    }
}
