using System.ComponentModel;
using System.Diagnostics;

namespace Overton.Benchmarks;

/// <summary>Compiles and runs plain.c.</summary>
internal static class Baseline
{
    private static readonly Lazy<string> Program = new(() =>
    {
        var program = Path.Combine(AppContext.BaseDirectory, "plain");
        Execute(new ProcessStartInfo("cc", ["-O3", "-march=native", "-o", program, program + ".c", "-lm"]));
        return program;
    });

    /// <summary>Takes settings as "key=value key=value".</summary>
    public static (string[][] Rows, double NanosecondsPerPost) Run(string settings)
    {
        var (output, errors) = Execute(
            new ProcessStartInfo(Program.Value, settings.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        );
        return (
            [.. output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(','))],
            double.Parse(errors.Split(' ')[0])
        );
    }

    /// <summary>The same settings as lines of a scenario file.</summary>
    public static string AsToml(string settings) =>
        string.Concat(
            settings
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(setting => setting.Contains('{') ? $"{setting}\n" : $"{setting.Replace("=", " = \"")}\"\n")
        );

    public static (string Output, string Errors) Execute(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? (output, errors.Result)
                : throw new InvalidOperationException($"{start.FileName} failed: {errors.Result}");
        }
        catch (Win32Exception)
        {
            throw new InvalidOperationException($"{start.FileName} was not found; the baseline needs a C compiler");
        }
    }
}
