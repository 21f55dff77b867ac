using System.Diagnostics;
using Overton.Cli.Json;
using Overton.Reports.Text;
using Overton.Studies;
using Spectre.Console;

namespace Overton.Cli.Terminal;

/// <summary>Shows progress on standard error: a bar on a terminal, and elsewhere a plain line now and then.</summary>
internal sealed class ProgressDisplay(Action<StudyProgress> show) : IProgress<StudyProgress>
{
    /// <summary>The work gives the number of runs that it computed.</summary>
    public static long While(string stage, Func<IProgress<StudyProgress>, long> work)
    {
        if (Output.Json is { } json)
        {
            return AsEvents(json, stage, work);
        }

        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return work(PlainLines());
        }

        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        return console
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 30 }, new TaskDescriptionColumn { Alignment = Justify.Left })
            .Start(context => work(Bar(context)));
    }

    /// <summary>Tells a program that tables and figures are being written, which has no measure of progress.</summary>
    public static void StartReport() => Output.Json?.Progress("report", default);

    public void Report(StudyProgress value) => show(value);

    private static long AsEvents(JsonChannel json, string stage, Func<IProgress<StudyProgress>, long> work)
    {
        var computed = work(new ProgressDisplay(progress => json.Progress(stage, progress)));
        if (computed == 0)
        {
            json.Progress(stage, new StudyProgress(0, 0, Fraction: 1, TimeSpan.Zero));
        }

        return computed;
    }

    private static ProgressDisplay Bar(ProgressContext context)
    {
        var task = context.AddTask("starting", maxValue: 1);
        return new ProgressDisplay(progress =>
        {
            task.Value = progress.Fraction;
            task.Description = Describe(progress);
        });
    }

    /// <summary>The gaps grow from 10 seconds to 10 minutes, so that a long job's log stays short.</summary>
    private static ProgressDisplay PlainLines()
    {
        var clock = Stopwatch.StartNew();
        var next = 5.0;
        return new ProgressDisplay(progress =>
        {
            var now = clock.Elapsed.TotalSeconds;
            if (now >= next && progress.Fraction < 1)
            {
                next = now + Math.Clamp(now / 4, 10, 600);
                Console.Error.WriteLine(Describe(progress));
            }
        });
    }

    private static string Describe(StudyProgress progress)
    {
        var percent = Math.Floor(100 * progress.Fraction);
        var done = $"{percent}%, {progress.RunsDone:N0} of {Say.Count(progress.RunsToDo, "run")} done";
        return progress.TimeLeft is { } left ? $"{done}, {Say.Duration(left)} left" : done;
    }
}
