using System.Diagnostics;

namespace Overton.Tests;

/// <summary>Real processes, stopped part of the way through.</summary>
public sealed class CrashTests : IDisposable
{
    private const int AllRuns = 400;
    private const string Study =
        "replicates = 200\nduration = 60_000\nmodel = { agents = 10 }\nsweep = { pull = [0.3, 0.4] }";

    private static readonly string[] Command = ["run", "s.toml", "--out", "a", "--threads", "1", "--no-report"];

    private readonly Scratch _scratch = new();

    public CrashTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs POSIX signals");
        _scratch.Write("s.toml", Study);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void After_each_signal_the_same_command_resumes_to_the_same_bytes()
    {
        foreach (var (signal, code) in new[] { ("KILL", 137), ("INT", 130), ("TERM", 143) })
        {
            var before = _scratch.StoredRuns("a");

            // A shell's background jobs inherit "ignore Ctrl-C", which would hide the signal.
            var process = OperatingSystem.IsLinux()
                ? _scratch.StartProgram("env", ["--default-signal=INT", "dotnet", Scratch.Tool, .. Command])
                : _scratch.Start(Command);
            Scratch.WaitUntil(() => _scratch.StoredRuns("a") > before);
            Signal(process, signal);
            Scratch.Finish(process).Fails(code);
        }

        Resume();
    }

    [Fact]
    public void A_second_writer_is_refused_while_the_first_lives()
    {
        var first = _scratch.Start(Command);
        Scratch.WaitUntil(() => _scratch.StoredRuns("a") > 0);
        Signal(first, "STOP");
        var manifest = _scratch.Read("a/manifest.json");
        var second = _scratch.Run(Command);
        var grown = _scratch.Run([.. Command, "--set", "replicates=300"]);
        var grownShard = _scratch.Run([.. Command, "--set", "replicates=300", "--shard", "1/2"]);
        Signal(first, "KILL");
        Scratch.Finish(first);
        second.Fails(2, "another process is already running");
        grown.Fails(2, "another process is already running");
        grownShard.Fails(2, "another process is already running");
        Assert.Equal(manifest, _scratch.Read("a/manifest.json"));
        _scratch.AssertRefuses([.. Command, "--set", "seed=2"], "seed was 1");
    }

    [Fact]
    public void A_write_that_fails_half_way_loses_nothing_else()
    {
        // A file-size limit fails a write as a full disk does, and needs no privileges.
        // The runtime's code mapping would hit it too.
        _scratch.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        _scratch.Write("s.toml", Study.Replace("agents = 10", "agents = 2, topics = 1"));
        _scratch
            .RunProgram(
                "bash",
                ["-c", "trap '' XFSZ; ulimit -f 20; exec \"$@\"", "bash", "dotnet", Scratch.Tool, .. Command]
            )
            .Fails(1, "largest size", "same command");
        Resume();
    }

    private void Resume()
    {
        var stored = _scratch.StoredRuns("a");
        Assert.InRange(stored, 1, AllRuns - 1);
        Assert.Contains($"Computed {AllRuns - stored} run", _scratch.Run(Command).Succeeds().Errors);
        _scratch.Study("unbroken", _scratch.Read("s.toml"), threads: 2);
        _scratch.AssertSameTables("unbroken", "a");
    }

    private void Signal(Process process, string signal) =>
        _scratch.RunProgram("sh", "-c", $"kill -{signal} {process.Id}").Succeeds();
}
