using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Overton.Cli.Slurm;

/// <summary>A batch script that runs this program in a results folder, and its sbatch options.</summary>
internal sealed partial record JobScript(IReadOnlyList<string> Options, string Arguments, string Folder)
{
    private const string RemeasureFlag = " --remeasure";

    private static readonly string[] Common = ["--nodes=1", "--ntasks=1", "--requeue", "--open-mode=append"];

    /// <summary>
    /// Options go on sbatch's command line, where no quoting is needed and they outrank SBATCH_ variables. The plain
    /// ones are repeated here for the reader. With exec, Slurm's signals reach Overton itself.
    /// </summary>
    public string Text
    {
        get
        {
            List<string> lines = ["#!/bin/sh"];
            lines.AddRange(Options.Where(option => PlainOption().IsMatch(option)).Select(plain => $"#SBATCH {plain}"));
            if (DotnetRoot() is { } root)
            {
                // Under --export=NONE a task would otherwise look for .NET only in the system's folders.
                lines.Add($"export DOTNET_ROOT={Quote(root)}");
            }

            lines.Add($"cd {Quote(Path.GetFullPath(Folder))} || exit 1");
            lines.Add($"exec {string.Join(' ', ThisProgram().Select(Quote))} {Arguments}");
            return string.Join('\n', lines) + "\n";
        }
    }

    public string CommandLine => $"sbatch {string.Join(' ', Options.Select(Quote))}";

    public static JobScript ForShards(string folder, Submission plan, int? atOnce, SbatchOptions given)
    {
        var throttle = atOnce is null ? "" : $"%{atOnce}";
        string[] options =
        [
            "--job-name=overton",
            LogOption(folder, "%A_%a.log"),
            .. Common,
            .. given.ForArray,
            $"--array={plan.Ranges}{throttle}",
        ];
        var arguments = $"run manifest.json --out . --shard \"$SLURM_ARRAY_TASK_ID/{plan.Shards}\"";
        return new JobScript(options, plan.Remeasures ? arguments + RemeasureFlag : arguments, folder);
    }

    public static bool Remeasures(string script) => script.TrimEnd().EndsWith(RemeasureFlag, StringComparison.Ordinal);

    /// <summary>With afterany, a failed task still gives a report that names what is missing.</summary>
    public static JobScript ForReport(string folder, IEnumerable<string> arrays, string? cluster, SbatchOptions given)
    {
        List<string> options =
        [
            "--job-name=overton-report",
            LogOption(folder, "report-%j.log"),
            .. Common,
            .. given.ForReport,
            "--cpus-per-task=1",
            $"--dependency=afterany:{string.Join(':', arrays)}",
        ];
        if (cluster is not null)
        {
            options.Add($"--clusters={cluster}");
        }

        return new JobScript(options, "report .", folder);
    }

    /// <summary>
    /// Slurm expands % anywhere in the path, even in the working folder. A backslash stops all expansion, so then the
    /// jobs share one log.
    /// </summary>
    private static string LogOption(string folder, string pattern)
    {
        var logs = Path.Combine(Path.GetFullPath(folder), JobLog.FolderName);
        return logs.Contains('\\')
            ? $"--output={logs.Replace(@"\", @"\\")}/all.log"
            : $"--output={logs.Replace("%", "%%")}/{pattern}";
    }

    private static string Quote(string word) => PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", "'\\''")}'";

    private static string[] ThisProgram()
    {
        var program = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, typeof(JobScript).Assembly.Location]
            : [program];
    }

    /// <summary>An installed runtime is in ROOT/shared/NAME/VERSION. A self-contained build has no root.</summary>
    private static string? DotnetRoot()
    {
        var shared = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent?.Parent;
        return shared?.Name == "shared" ? shared.Parent?.FullName : null;
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_./=:,%@+-]+\z")]
    private static partial Regex PlainWord();

    [GeneratedRegex(@"\A--(requeue|[a-z-]+=[A-Za-z0-9_./=:,%@+-]+)\z")]
    private static partial Regex PlainOption();
}
