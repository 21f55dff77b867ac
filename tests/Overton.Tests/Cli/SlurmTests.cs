using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Overton.Tests;

/// <summary>
/// Against the one-node Slurm of .ci/local-slurm.sh. They need the variable too, so that they never use someone's real
/// cluster.
/// </summary>
public sealed class SlurmTests : IDisposable
{
    private const string AwkwardFolder = "a b'c\"$HOME %j 100%";
    private const string LongStudy = """
        replicates = 120
        duration = 200_000
        model = { agents = 10 }
        sweep = { pull = [0.3, 0.4] }
        """;

    private const string ShortStudy = "replicates = 2\nduration = 2_000\nmodel = { agents = 10 }";

    private readonly Scratch _scratch;

    public SlurmTests()
    {
        Assert.SkipUnless(
            Environment.GetEnvironmentVariable("OVERTON_TEST_SLURM") == "1",
            "needs the Slurm of .ci/local-slurm.sh, and OVERTON_TEST_SLURM=1"
        );
        _scratch = new Scratch();
        _scratch.Write("my $study.toml", LongStudy);
        _scratch.Write("short.toml", ShortStudy);
    }

    public void Dispose()
    {
        if (Queue("%F") is [_, ..] jobs)
        {
            _scratch.RunProgram("scancel", [.. jobs.Distinct()]);
            Scratch.WaitUntil(() => Queue("%F").Count == 0);
        }

        _scratch.Dispose();
    }

    [Fact]
    public void After_a_cancelled_and_a_requeued_task_a_second_submit_gives_the_local_bytes()
    {
        string[] submit = ["submit", "my $study.toml", "--out", AwkwardFolder, "--partition", "local", "--time", "5"];

        // Held, so that the test decides when each task starts.
        var jobs = Jobs.In(_scratch.Run([.. submit, "--tasks", "3", "--sbatch=--hold"]));
        Assert.Contains("Nothing to send", _scratch.Run(submit).Succeeds().Output);
        _scratch.Run([.. submit, "--tasks", "4"]).Fails(2, "still in the queue with 3 tasks");
        Assert.Contains("3 pending", _scratch.Run("status", AwkwardFolder).Succeeds().Output);

        StartTask(jobs.Array, 1);
        Slurm("scancel", $"{jobs.Array}_1");
        StartTask(jobs.Array, 2);
        Slurm("scontrol", "requeue", $"{jobs.Array}_2");
        Slurm("scontrol", "release", $"{jobs.Array}_3,{jobs.Report}");
        Scratch.WaitUntil(() => Queue("%F").Count == 0);
        Assert.Contains("runs are missing", _scratch.Read($"{AwkwardFolder}/slurm/report-{jobs.Report}.log"));
        Assert.Contains("REQUEUE", _scratch.Read($"{AwkwardFolder}/slurm/{jobs.Array}_2.log"));
        Assert.Contains("on 1 thread", _scratch.Read($"{AwkwardFolder}/slurm/{jobs.Array}_3.log"));

        var missing = 240 - _scratch.StoredRuns(AwkwardFolder);
        Assert.InRange(missing, 1, 79);
        var second = _scratch.Run([.. submit, "--wait"]).Succeeds();
        Assert.Contains($"{missing} runs in 1 task (1 of 3)", second.Output);
        Assert.DoesNotContain("not redrawn", second.Errors);
        Assert.DoesNotContain("missing", _scratch.Read($"{AwkwardFolder}/report.html"));
        _scratch.Study("local", LongStudy, threads: 2);
        _scratch.AssertSameTables("local", AwkwardFolder);
    }

    [Fact]
    public void A_study_does_not_change_under_a_running_task()
    {
        string[] submit = ["submit", "short.toml", "--out", "a", "--set", "duration=8e9", "--tasks", "1"];
        var jobs = Jobs.In(_scratch.Run(submit));
        Scratch.WaitUntil(() => ResultsFolder.Open(_scratch["a"]).LiveWriters().Any());

        var manifest = _scratch.Read("a/manifest.json");
        _scratch.Run([.. submit, "--set", "replicates=3"]).Fails(2, $"array {jobs.Array} is running the study");
        Assert.Equal(manifest, _scratch.Read("a/manifest.json"));
    }

    [Fact]
    public void A_task_is_sent_again_straight_after_scancel()
    {
        // This stand-in ignores the first signal, and so stays COMPLETING until Slurm kills it.
        var folder = Directory.CreateDirectory(_scratch["a"]).FullName;
        const string Stubborn = "--wrap=trap '' TERM; touch started; sleep 100";
        var array = Slurm("sbatch", "--parsable", "--array=1", $"--chdir={folder}", "--output=/dev/null", Stubborn);
        _scratch.Write("a/slurm/jobs.json", $$"""[{ "id": {{array}}, "cluster": null, "shards": 1 }]""");
        Scratch.WaitUntil(() => File.Exists(_scratch["a/started"]));

        Slurm("scancel", array);
        Assert.Equal(["COMPLETING"], Queue("%T"));
        Assert.Contains("2 runs in 1 task", Submit("--sbatch=--hold").Succeeds().Output);
    }

    [Fact]
    public void Jobs_that_Slurm_took_though_sbatch_timed_out_are_not_doubled()
    {
        var wrapper = _scratch.Write(
            "wrapper",
            $"""
            #!/bin/sh
            '{Scratch.OnPath("sbatch")}' "$@" >/dev/null
            echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
            exit 1
            """
        );
        _scratch.RunProgram("install", "-D", wrapper, "bin/sbatch").Succeeds();
        _scratch.Environment["PATH"] = $"{_scratch["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";

        var jobs = Jobs.In(Submit("--sbatch=--hold"));
        Assert.Contains("Nothing to send", Submit().Succeeds().Output);
        Assert.Equal([jobs.Array, jobs.Array, jobs.Report], Queue("%F").OrderBy(long.Parse));
    }

    [Fact]
    public void A_study_that_grows_while_its_array_waits_is_run_whole()
    {
        var jobs = Jobs.In(Submit("--tasks", "2", "--sbatch=--hold"));
        Assert.Contains("now holds the changed study", Submit("--set", "replicates=5").Succeeds().Output);
        Slurm("scontrol", "release", $"{jobs.Array},{jobs.Report}");
        Scratch.WaitUntil(() => Queue("%F").Count == 0);
        Assert.Equal(5, _scratch.Csv("a/runs.csv").Count);
    }

    [Fact]
    public void Submits_that_race_send_one_array()
    {
        var submits = Enumerable
            .Range(0, 3)
            .Select(_ => _scratch.Start("submit", "short.toml", "--out", "a", "--sbatch=--hold"))
            .ToList();
        submits.ForEach(submit => Scratch.Finish(submit).Succeeds());
        Assert.Equal(["overton 1", "overton 2", "overton-report N/A"], Queue("%j %K").Order(StringComparer.Ordinal));
    }

    [Fact]
    public void An_old_list_of_jobs_is_read_and_a_stranger_with_an_old_number_is_not_ours()
    {
        Directory.CreateDirectory(_scratch["real"]);
        Directory.CreateSymbolicLink(_scratch["a"], "real");
        var ours = Slurm("sbatch", "--parsable", "--hold", "--array=1", $"--chdir={_scratch["real"]}", "--wrap=true");
        var stranger = Slurm("sbatch", "--parsable", "--hold", "--array=1-2", "--wrap=true");
        _scratch.Write(
            "a/slurm/jobs.json",
            $$"""
            [{ "id": {{stranger}}, "cluster": null, "shards": 2 }, { "id": {{ours}}, "cluster": null, "shards": 2 }]
            """
        );

        Assert.Contains("1 run in 1 task (2 of 2)", Submit("--sbatch=--hold").Succeeds().Output);
        var status = _scratch.Run("status", "a").Succeeds().Output;
        Assert.Contains($"array {ours}:", status);
        Assert.DoesNotContain($"array {stranger}:", status);
    }

    [Fact]
    public void The_report_job_is_one_small_job_whatever_the_array_asks_for()
    {
        _scratch.Environment["SBATCH_WAIT"] = "1";
        _scratch.Environment["SBATCH_ARRAY_INX"] = "1-3";
        _scratch.Environment["SBATCH_EXCLUSIVE"] = "exclusive";
        var jobs = Jobs.In(Submit("--time", "2-0", "--", "-HQ", "--exclus", "-n", "2", "--comment", "mine"));

        Assert.Equal(3, Queue("%F").Count);
        var array = Slurm("scontrol", "show", "job", jobs.Array);
        Assert.All(["TimeLimit=2-00:00:00", "NumTasks=2", "OverSubscribe=NO"], part => Assert.Contains(part, array));
        var report = Slurm("scontrol", "show", "job", jobs.Report);
        Assert.All(["TimeLimit=01:00:00", "NumTasks=1", "OverSubscribe=OK", "Comment=mine"], part =>
            Assert.Contains(part, report)
        );
    }

    [Fact]
    public void Tasks_without_the_environment_find_the_dotnet_of_a_home_folder()
    {
        var installed = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        var home = Directory.CreateDirectory(_scratch["my dotnet"]).FullName;
        _scratch.RunProgram("cp", "-rL", $"{installed}/host", $"{installed}/shared", home).Succeeds();
        _scratch.Environment["DOTNET_ROOT"] = home;
        _scratch.Environment["DOTNET_ROOT_X64"] = home;

        // Tasks get this one variable, which makes them log the runtime that they load.
        string[] submit = ["submit", "short.toml", "--out", "a", "--wait", "--", "--export=COREHOST_TRACE=1"];
        var jobs = Jobs.In(_scratch.RunProgram(Path.ChangeExtension(Scratch.Tool, null), submit));
        Assert.Contains($"{home}/shared/Microsoft.NETCore.App", _scratch.Read($"a/slurm/{jobs.Array}_1.log"));
    }

    [Fact]
    public void A_folder_with_a_backslash_works_too()
    {
        _scratch.Run("submit", "short.toml", "--out", @"a\b %j", "--wait").Succeeds();
        Assert.Contains("Shard 2/2 is stored", _scratch.Read(@"a\b %j/slurm/all.log"));
    }

    [Fact]
    public void Refusals_and_warnings_are_passed_on()
    {
        Submit("--tasks", "1001").Fails(2, "MaxArraySize", "1 to 1000");
        Assert.False(Directory.Exists(_scratch["a"]));
        Submit("--partition", "nowhere").Fails(1, "sbatch refused", "invalid partition");
        Assert.Contains("can't run 1 processes on 2 nodes", Submit("--", "--hold", "--nodes=2").Succeeds().Errors);
    }

    private Finished Submit(params string[] options) =>
        _scratch.Run(["submit", "short.toml", "--out", "a", .. options]);

    private string Slurm(string program, params string[] arguments) =>
        _scratch.RunProgram(program, arguments).Succeeds().Output.Trim();

    /// <summary>A line for each task that this test has in the queue.</summary>
    private List<string> Queue(string format) =>
        Slurm("squeue", "--noheader", "--array", $"--format={format}|%Z")
            .Split('\n')
            .Where(line => line.Contains(_scratch.Root))
            .Select(line => line.Split('|')[0])
            .ToList();

    /// <summary>Releases a held task, and waits until it has stored a run.</summary>
    private void StartTask(string array, int task)
    {
        var stored = _scratch.StoredRuns(AwkwardFolder);
        var journals = _scratch[$"{AwkwardFolder}/journal"];
        Slurm("scontrol", "release", $"{array}_{task}");
        Scratch.WaitUntil(() => Directory.GetFiles(journals, $"shard-{task}-*.runs").Length > 0);
        Scratch.WaitUntil(() => _scratch.StoredRuns(AwkwardFolder) > stored);
    }

    private sealed record Jobs(string Array, string Report)
    {
        public static Jobs In(Finished submit)
        {
            var match = Regex.Match(submit.Succeeds().Output, @"Submitted array (\d+).*\nSubmitted report job (\d+)");
            Assert.True(match.Success, submit.Output);
            return new Jobs(match.Groups[1].Value, match.Groups[2].Value);
        }
    }
}
