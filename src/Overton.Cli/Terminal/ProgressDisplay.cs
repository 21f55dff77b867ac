using System.Diagnostics;
using Overton.Reports.Text;
using Overton.Studies;
using Spectre.Console;

namespace Overton.Cli.Terminal;

/// <summary>Shows progress on standard error: a bar on a terminal, and elsewhere a plain line now and then.</summary>
internal sealed class ProgressDisplay(Action<StudyProgress> show) : IProgress<StudyProgress>
{
    public static T While<T>(Func<IProgress<StudyProgress>, T> work)
    {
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
            .Start(context =>
            {
                var task = context.AddTask("starting", maxValue: 1);
                return work(
                    new ProgressDisplay(progress =>
                        (task.Value, task.Description) = (progress.Fraction, Describe(progress))
                    )
                );
            });
    }

    public void Report(StudyProgress value) => show(value);

    /// <summary>The gaps grow from 10 seconds to 10 minutes, so that a long job's log stays short.</summary>
    private static ProgressDisplay PlainLines()
    {
        var clock = Stopwatch.StartNew();
        var next = 5.0;
        return new ProgressDisplay(progress =>
        {
            if (clock.Elapsed.TotalSeconds is var now && now >= next && progress.Fraction < 1)
            {
                next = now + Math.Clamp(now / 4, 10, 600);
                Console.Error.WriteLine(Describe(progress));
            }
        });
    }

    private static string Describe(StudyProgress progress) =>
        $"{Math.Floor(100 * progress.Fraction)}%, {progress.RunsDone:N0} of {Say.Count(progress.RunsToDo, "run")} done{(progress.TimeLeft is { } left ? $", {Say.Duration(left)} left" : "")}";
}
