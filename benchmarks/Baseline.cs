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
    public static BaselineResult Run(string settings)
    {
        var arguments = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var printed = Execute(new ProcessStartInfo(Program.Value, arguments));
        var lines = printed.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var rows = lines.Skip(1).Select(line => line.Split(',')).ToArray();
        var nanosecondsPerPost = double.Parse(printed.Errors.Split(' ')[0]);
        return new BaselineResult(rows, nanosecondsPerPost);
    }

    /// <summary>The same settings as lines of a scenario file.</summary>
    public static string AsToml(string settings) =>
        string.Concat(
            settings
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(setting => setting.Contains('{') ? $"{setting}\n" : $"{setting.Replace("=", " = \"")}\"\n")
        );

    public static Printed Execute(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw new InvalidOperationException($"{start.FileName} failed: {errors.Result}");
            }

            return new Printed(output, errors.Result);
        }
        catch (Win32Exception)
        {
            throw new InvalidOperationException($"{start.FileName} was not found; the baseline needs a C compiler");
        }
    }

    /// <summary>A row of fields for each run, and the time that plain.c reports.</summary>
    public sealed record BaselineResult(string[][] Rows, double NanosecondsPerPost);

    public sealed record Printed(string Output, string Errors);
}
