using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;
using Overton.Studies;
using Overton.Studies.Syntax;

namespace Overton.Cli.Slurm;

/// <summary>Runs Slurm's programs, each within a time limit. Arguments go as a list, never through a shell.</summary>
internal sealed partial class SlurmCommands(CancellationToken cancellation)
{
    /// <summary>How often a question is put before Slurm counts as silent.</summary>
    public const int Attempts = 3;

    private const string TimeLimitVariable = "OVERTON_SLURM_TIMEOUT";
    private const int UsualSeconds = 60;
    private const int MostSeconds = 3600;

    /// <summary>For one call. All other patience with Slurm is in proportion to it.</summary>
    public TimeSpan TimeLimit { get; } = ReadTimeLimit();

    /// <summary>Gives the controller a moment before the next question.</summary>
    public void Pause()
    {
        cancellation.WaitHandle.WaitOne(TimeLimit / 60);
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Runs a program that changes nothing, and so may be repeated.</summary>
    public string Ask(string program, IReadOnlyList<string> arguments)
    {
        var command = new Command(program).WithArguments(arguments);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return Run(command, IsQueryDefault).StandardOutput;
            }
            catch (SlurmSilence) when (attempt < Attempts)
            {
                Pause();
            }
        }
    }

    /// <summary>Runs a program once, without the environment variables that <paramref name="hide"/> picks.</summary>
    public BufferedCommandResult Run(Command command, Func<string, bool> hide)
    {
        var program = command.TargetFilePath;
        var hidden = Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(hide);
        var prepared = command
            .WithEnvironmentVariables(hidden.ToDictionary(name => name, _ => (string?)null))
            .WithValidation(CommandResultValidation.None);

        var result = Execute(prepared);
        if (result.IsSuccess)
        {
            return result;
        }

        // Ctrl-C reaches the program too.
        cancellation.ThrowIfCancellationRequested();
        var errors = result.StandardError.Trim();
        var wasKilled = result.ExitCode > 128 && errors.Length == 0;
        if (wasKilled || LostContact().IsMatch(errors))
        {
            throw new SlurmSilence($"{program} got no answer: {(wasKilled ? "it was killed" : errors)}");
        }

        throw new SlurmFailure($"{program} refused: {errors}");
    }

    /// <summary>A user's defaults could hide our jobs, show finished ones, or ask another cluster.</summary>
    private static bool IsQueryDefault(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal) || variable == "SLURM_CLUSTERS";

    private static TimeSpan ReadTimeLimit()
    {
        var text = Environment.GetEnvironmentVariable(TimeLimitVariable);
        if (string.IsNullOrEmpty(text))
        {
            return TimeSpan.FromSeconds(UsualSeconds);
        }

        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var seconds) || seconds is < 1 or > MostSeconds)
        {
            throw InputException.OfKey(
                TimeLimitVariable,
                $"{Problems.Show(text)} is not a time limit; allowed: 1 to {MostSeconds} seconds"
            );
        }

        return TimeSpan.FromSeconds(seconds);
    }

    [GeneratedRegex(
        "timed out|unable to contact|zero bytes were|connection (refused|reset|failure)|communication \\w+ failure"
            + "|unexpected message|standby mode|temporarily|transport endpoint",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LostContact();

    private BufferedCommandResult Execute(Command command)
    {
        var program = command.TargetFilePath;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(TimeLimit);
        try
        {
            // The token kills the program. The second limit is for one that cannot die, as on a dead file server.
            var running = command.ExecuteBufferedAsync(limit.Token).Task;
            return running.WaitAsync(TimeLimit * 2).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is OperationCanceledException or TimeoutException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new SlurmSilence($"{program} got no answer in {TimeLimit.TotalSeconds} s ({TimeLimitVariable})");
        }
        catch (Win32Exception)
        {
            throw new SlurmFailure(
                $"{program} was not found. Use a login node of a Slurm cluster, where it is on the PATH; "
                    + "or run here with overton run"
            );
        }
    }
}
