using System.CommandLine;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Syntax;

namespace Overton.Cli.Terminal;

/// <summary>Runs a command and turns signals and failures into a message and an exit code.</summary>
internal static class Shell
{
    public const int Success = 0,
        Failure = 1,
        BadInput = 2;

    private const int Interrupted = 130,
        Terminated = 143;

    public static async Task<int> RunAsync(Command root, string[] args)
    {
        using var stop = new CancellationTokenSource();
        var stopCode = Interrupted;
        FileLock.Missing += Output.Warn;
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            var parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            RefuseMistakes(parsed);
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                stop.Token
            );
        }
        catch (InputException refused)
        {
            return Fail(BadInput, [.. refused.Problems]);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            Console.Error.WriteLine(
                args is ["run" or "reproduce" or "threshold" or "sensitivity", ..]
                    ? "Stopped. Finished runs are stored, and the same command carries on."
                    : "Stopped."
            );
            return stopCode;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(
                Failure,
                error.Message,
                "Once this is mended, the same command carries on from the runs that were stored."
            );
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("OVERTON_DEBUG") != "1")
        {
            return error is InvalidDataException or CommandFailure
                ? Fail(Failure, error.Message)
                : Fail(
                    Failure,
                    error.GetBaseException().Message,
                    "This is unexpected. OVERTON_DEBUG=1 shows where it happened."
                );
        }

        // A second signal is left to end the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stopCode = signal.Signal == PosixSignal.SIGINT ? Interrupted : Terminated;
            stop.Cancel();
        }
    }

    /// <summary>Gives a command an action that runs to its end on the calling thread.</summary>
    public static Command Does(this Command command, Action<ParseResult, CancellationToken> action)
    {
        command.SetAction(
            (parsed, cancellation) =>
            {
                action(parsed, cancellation);
                return Task.FromResult(Success);
            }
        );
        return command;
    }

    private static void RefuseMistakes(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;

        // The parser would take a misspelt option for a file name.
        var strays = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .Where(word => word is ['-', not (>= '0' and <= '9'), ..])
            .ToList();
        var help = $"see overton {(command.Subcommands.Count > 0 ? "" : command.Name + " ")}--help";
        string[] problems =
            strays.Count > 0
                ?
                [
                    .. strays.Select(word =>
                        $"{Problems.Show(word)}: unknown option; {Problems.Suggest(word, command.Options.Select(option => option.Name))}{help}"
                    ),
                ]
            : command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..]
                ?
                [
                    $"{Problems.Show(word)}: unknown command; {Problems.Suggest(word, command.Subcommands.Select(each => each.Name))}{help}",
                ]
            : [.. parsed.Errors.Select(error => $"{error.Message.TrimEnd('.')}; {help}")];
        if (problems.Length > 0)
        {
            throw new InputException(problems);
        }
    }

    private static int Fail(int code, params string[] lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            Console.Error.WriteLine(code == BadInput || index == 0 ? $"error: {line}" : line);
        }

        return code;
    }
}

/// <summary>A failure that is not the input's fault, and whose message says all there is to say.</summary>
internal sealed class CommandFailure(string message) : Exception(message);
