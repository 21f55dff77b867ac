using System.Text.RegularExpressions;

namespace Overton.Cli;

/// <summary>A batch script and its sbatch options.</summary>
internal sealed partial record JobScript(IReadOnlyList<string> Options, string Arguments, string Folder)
{
    /// <summary>
    /// Options go on sbatch's command line, where no quoting is needed and they outrank SBATCH_ variables. The plain ones are
    /// repeated here for the reader. With exec, Slurm's signals reach Overton itself.
    /// </summary>
    public string Text => $"""
        #!/bin/sh
        {string.Join('\n', Options.Where(option => PlainOption().IsMatch(option)).Select(option => $"#SBATCH {option}"))}
        cd {Quote(Path.GetFullPath(Folder))} || exit 1
        exec {string.Join(' ', ThisProgram().Select(Quote))} {Arguments}

        """;

    public string CommandLine => $"sbatch {string.Join(' ', Options.Select(Quote))}";

    public static JobScript ForShards(string folder, IReadOnlyList<int> indexes, int shards, int? atOnce, IEnumerable<string> options) => new(
        ["--job-name=overton", LogOption(folder, "%A_%a.log"), .. Common, .. options, $"--array={Ranges(indexes)}{(atOnce is null ? "" : $"%{atOnce}")}"],
        $"run manifest.json --out . --shard \"$SLURM_ARRAY_TASK_ID/{shards}\"",
        folder);

    /// <summary>afterany, so that a failed task still gives a report that names what is missing.</summary>
    public static JobScript ForReport(string folder, IEnumerable<string> arrays, IEnumerable<string> options) => new(
        ["--job-name=overton-report", LogOption(folder, "report-%j.log"), .. Common, .. options, "--cpus-per-task=1", $"--dependency=afterany:{string.Join(':', arrays)}"],
        "report .",
        folder);

    public static string Ranges(IEnumerable<int> sorted) => string.Join(',', sorted.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item).Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private static string[] Common => ["--nodes=1", "--ntasks=1", "--requeue", "--open-mode=append"];

    /// <summary>Slurm expands % anywhere in the path, even in the working folder; a backslash stops all expansion, so then jobs share a log.</summary>
    private static string LogOption(string folder, string pattern)
    {
        var logs = Path.Combine(Path.GetFullPath(folder), JobLog.FolderName);
        return logs.Contains('\\') ? $"--output={logs.Replace(@"\", @"\\")}/all.log" : $"--output={logs.Replace("%", "%%")}/{pattern}";
    }

    private static string Quote(string word) => PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", "'\\''")}'";

    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, $"{typeof(JobScript).Assembly.GetName().Name}.dll")]
        : [Environment.ProcessPath!];

    [GeneratedRegex(@"\A[A-Za-z0-9_./=:,%@+-]+\z")]
    private static partial Regex PlainWord();

    [GeneratedRegex(@"\A--(requeue|[a-z-]+=[A-Za-z0-9_./=:,%@+-]+)\z")]
    private static partial Regex PlainOption();
}
