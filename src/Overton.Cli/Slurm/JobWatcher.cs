using System.Diagnostics;
using Overton.Cli.Commands;
using Overton.Cli.Terminal;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Cli.Slurm;

/// <summary>Shows a study's progress until its jobs have left the queue.</summary>
internal static class JobWatcher
{
    private const double LongestPauseSeconds = 60;

    public static void Follow(string resultsFolder, SlurmCommands slurm, CancellationToken cancellation)
    {
        try
        {
            Watch(resultsFolder, slurm, cancellation);
        }
        catch (OperationCanceledException)
        {
            Output.Note("The jobs go on; scancel stops them.");
            throw;
        }
    }

    private static void Watch(string resultsFolder, SlurmCommands slurm, CancellationToken cancellation)
    {
        var queue = new SlurmQueue(resultsFolder, slurm);
        var sinceAnswer = Stopwatch.StartNew();
        var longestSilence = slurm.TimeLimit * 60;
        var shown = "";

        // The pauses grow, since a cluster's controller serves everyone.
        for (var pause = 1.0; ; pause = Math.Min(LongestPauseSeconds, pause * 1.15))
        {
            string news;
            try
            {
                var tasks = queue.Tasks();
                if (tasks.Count == 0)
                {
                    return;
                }

                sinceAnswer.Restart();
                var status = StudyStatus.Of(ResultsFolder.Open(resultsFolder));
                news = $"{StatusCommand.Describe(status)}; {QueuedTask.Describe(tasks)}";
            }
            catch (SlurmSilence silence) when (sinceAnswer.Elapsed < longestSilence)
            {
                news = $"{silence.Message}; still waiting";
            }
            catch (SlurmFailure failure)
            {
                throw new SlurmFailure($"{failure.Message}\nNo job was cancelled; overton status follows them.");
            }

            if (news != shown)
            {
                Output.Note(news);
                shown = news;
            }

            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
