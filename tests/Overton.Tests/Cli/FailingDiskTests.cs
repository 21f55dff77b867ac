namespace Overton.Tests;

/// <summary>Real processes on the network file system that Support/failing-disk.c imitates.</summary>
public sealed class FailingDiskTests : IDisposable
{
    private static readonly string[] Command = ["run", "s.toml", "--out", "a", "--no-report"];

    private readonly Scratch _scratch;

    public FailingDiskTests()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Scratch.OnPath("cc") is not null,
            "needs Linux and a C compiler"
        );
        _scratch = new Scratch();
        var source = Path.Combine(Scratch.Repository, "tests", "Overton.Tests", "Support", "failing-disk.c");
        _scratch.RunProgram("cc", "-shared", "-fPIC", "-o", "failing-disk.so", source, "-ldl").Succeeds();
        _scratch.Environment["LD_PRELOAD"] = _scratch["failing-disk.so"];
        _scratch.Write("s.toml", StorageTests.Sweep);
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("runs.csv", 500)]
    [InlineData("manifest.json", 0)]
    [InlineData(".runs", 700)]
    public void A_quota_that_shows_late_is_an_error_and_the_same_command_recovers(string file, int kept)
    {
        _scratch.Environment["FAIL_MATCH"] = file;
        _scratch.Environment["FAIL_KEEP"] = $"{kept}";
        _scratch.Run(Command).Fails(1, file, "quota exceeded");
        Assert.False(File.Exists(_scratch[$"a/{file}"]));

        _scratch.Environment.Clear();
        _scratch.Run(Command).Succeeds();
        _scratch.Study("whole", StorageTests.Sweep);
        _scratch.AssertSameTables("whole", "a");
    }

    [Fact]
    public void Ctrl_C_syncs_the_journal()
    {
        // The short run is stored before the first timed sync, and the long one never ends.
        _scratch.Write("s.toml", "replicates = 1\nmodel = { agents = 6 }\nsweep = { duration = [100, 8e9] }");
        _scratch.Environment["FAIL_MATCH"] = ".runs";
        _scratch.Environment["FAIL_KEEP"] = "10";
        var process = _scratch.StartProgram("env", ["--default-signal=INT", "dotnet", Scratch.Tool, .. Command]);
        Scratch.WaitUntil(() => process.HasExited || _scratch.StoredRuns("a") > 0);
        _scratch.RunProgram("sh", "-c", $"kill -INT {process.Id}");
        Scratch.Finish(process).Fails(1, "quota exceeded");
    }

    [Fact]
    public void A_file_system_without_locks_is_pointed_out_once()
    {
        _scratch.Environment["NO_FLOCK"] = "1";
        var warnings = _scratch.Run(Command).Succeeds().Errors.Split('\n');
        Assert.Single(warnings, line => line.Contains("no locks (flock)"));
        Assert.Contains("no locks (flock)", _scratch.Run("report", "a", "--no-report").Succeeds().Errors);
    }
}
