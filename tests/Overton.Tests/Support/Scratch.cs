using System.Diagnostics;
using nietras.SeparatedValues;

namespace Overton.Tests;

public sealed record Finished(int Code, string Output, string Errors)
{
    public Finished Succeeds()
    {
        Assert.True(Code == 0, $"exit {Code}\n{Output}\n{Errors}");
        return this;
    }

    public Finished Fails(int code, params string[] messages)
    {
        Assert.True(Code == code, $"exit {Code}\n{Output}\n{Errors}");
        Assert.All(messages, message => Assert.Contains(message, Errors));
        Assert.DoesNotContain("   at ", Errors);
        return this;
    }
}

/// <summary>A folder for one test, in which the real command line can be run.</summary>
public sealed class Scratch : IDisposable
{
    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "Overton.Cli.dll");

    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public static string Fixtures { get; } = Path.Combine(Repository, "tests", "Overton.Tests", "Fixtures");

    public string Root { get; } = Directory.CreateTempSubdirectory("overton-test-").FullName;

    public Dictionary<string, string> Environment { get; } = [];

    public string this[string name] => Path.Combine(Root, name);

    public static Finished Finish(Process process)
    {
        using (process)
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill(entireProcessTree: true);
            }

            return new Finished(process.ExitCode, output.Result, errors.Result);
        }
    }

    public static void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(1), "waited in vain");
        }
    }

    public static string OnPath(params string[] names) =>
        names
            .SelectMany(name =>
                System
                    .Environment.GetEnvironmentVariable("PATH")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, name))
            )
            .FirstOrDefault(File.Exists);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void CopyFrom(string folder)
    {
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, Write(Path.GetRelativePath(folder, file), ""), overwrite: true);
        }
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    public List<Dictionary<string, string>> Csv(string name)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(this[name]);
        List<Dictionary<string, string>> rows = [];
        foreach (var row in reader)
        {
            rows.Add([]);
            foreach (var column in reader.Header.ColNames)
            {
                rows[^1][column] = row[column].ToString();
            }
        }

        return rows;
    }

    public Finished Run(params string[] arguments) => Finish(Start(arguments));

    public Process Start(params string[] arguments) => StartProgram("dotnet", [Tool, .. arguments]);

    public Finished RunProgram(string program, params string[] arguments) => Finish(StartProgram(program, arguments));

    public Process StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    /// <summary>Runs a scenario in this process, tables included, and gives the number of runs computed.</summary>
    public long Study(string folder, string toml, int threads = 1)
    {
        return Study(folder, Scenario.Parse(toml), threads);
    }

    public long Study(string folder, Scenario scenario, int threads = 1)
    {
        using var claim = Studies.Study.Claim(this[folder], scenario, Shard.Whole, default);
        var computed = Studies.Study.Compute(claim, threads, null, default);
        Studies.Study.Publish(claim.Folder, null, default).Dispose();
        return computed;
    }

    /// <summary>Every file's name and digest, to show that a command changed nothing.</summary>
    public List<string> Snapshot(string folder = ".") =>
        [
            .. Directory
                .GetFiles(this[folder], "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => $"{Path.GetRelativePath(this[folder], path)} {DigestOf(path)}"),
        ];

    /// <summary>The command fails with exit code 2 and these messages, and leaves every file as it was.</summary>
    public void AssertRefuses(string[] arguments, params string[] messages)
    {
        var before = Snapshot();
        Run(arguments).Fails(2, messages);
        Assert.Equal(before, Snapshot());
    }

    public int StoredRuns(string folder) =>
        File.Exists(this[$"{folder}/manifest.json"])
            ? ResultsFolder.Open(this[folder]).FindDone().Cast<bool>().Count(done => done)
            : 0;

    public void AssertSameTables(string expected, string actual) =>
        Assert.All(["runs.csv", "runs.parquet", "cells.csv", "effects.csv", "summary.csv", "manifest.json"], name =>
            Assert.Equal(File.ReadAllBytes(this[$"{expected}/{name}"]), File.ReadAllBytes(this[$"{actual}/{name}"]))
        );

    /// <summary>Every row and column of the stored table is there, with its value; new columns may join them.</summary>
    public void AssertHolds(string storedTable, string table)
    {
        var stored = Csv(storedTable);
        var rows = Csv(table);
        Assert.Equal(stored.Count, rows.Count);

        // Release 2 gave the share that was asked for, and not the people that it came to; VerdictTests holds that.
        stored.ForEach(row => row.Remove("planted"));
        Assert.All(stored.Zip(rows), pair => Assert.Subset(pair.Second.ToHashSet(), pair.First.ToHashSet()));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    /// <summary>An empty file may be a lock that is held, and cannot be opened.</summary>
    private static string DigestOf(string path) => new FileInfo(path).Length == 0 ? "" : Digest.OfFile(path);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "Overton.slnx")) ? folder : FindRepository(Path.GetDirectoryName(folder));
}
