using System.CommandLine;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using Overton.Cli.Json;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Syntax;

namespace Overton.Cli.Terminal;

/// <summary>Runs a command and turns signals and failures into a message and an exit code.</summary>
internal static class Shell
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    private const int Interrupted = 130;
    private const int Terminated = 143;

    private static readonly string[] Resumable = ["run", "reproduce", "threshold", "sensitivity", "search"];

    static Shell() => FileLock.Missing += Output.Warn;

    public static async Task<int> RunAsync(
        Command root,
        string[] args,
        JsonChannel? json,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var stopCode = Interrupted;
        string? command = null;
        Output.Json = json;
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            var parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            command = parsed.CommandResult.Command == root ? null : parsed.CommandResult.Command.Name;
            json?.Command = command;
            RefuseValueOfJson(args);
            RefuseMistakes(parsed);
            var invocation = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = Output.Text,
            };
            var code = await parsed.InvokeAsync(invocation, stop.Token);
            json?.Succeed();
            return code;
        }
        catch (InputException refused)
        {
            return Refuse(refused);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            var message = Resumable.Contains(command)
                ? "Stopped. Finished runs are stored, and the same command carries on."
                : "Stopped.";
            json?.Fail("stopped", [new InputProblem(message)]);
            Output.Note(message);
            return stopCode;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(
                error.Message,
                "Once this is mended, the same command carries on from the runs that were stored."
            );
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("OVERTON_DEBUG") != "1")
        {
            return error is InvalidDataException or CommandFailure
                ? Fail(error.Message)
                : Fail(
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

    /// <summary>The parser would take the value for a file name.</summary>
    private static void RefuseValueOfJson(string[] args)
    {
        var name = JsonChannel.Option.Name;
        if (args.Any(word => word.StartsWith($"{name}=", StringComparison.Ordinal)))
        {
            throw InputException.OfKey(name, "it takes no value; give it alone, or leave it out");
        }
    }

    private static void RefuseMistakes(ParseResult parsed)
    {
        var mistakes = FindMistakes(parsed);
        if (mistakes.Length > 0)
        {
            throw new InputException(mistakes);
        }
    }

    private static InputProblem[] FindMistakes(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var isRoot = command.Subcommands.Count > 0;
        var help = isRoot ? "see overton --help" : $"see overton {command.Name} --help";

        var strays = StrayOptions(parsed);
        if (strays.Count > 0)
        {
            var options = command.Options.Select(option => option.Name).ToList();
            return [.. strays.Select(stray => Unknown("option", stray, options, help))];
        }

        if (isRoot && parsed.UnmatchedTokens is [var word, ..])
        {
            var commands = command.Subcommands.Select(subcommand => subcommand.Name);
            return [Unknown("command", word, commands, help)];
        }

        return [.. parsed.Errors.Select(error => new InputProblem($"{error.Message.TrimEnd('.')}; {help}"))];
    }

    /// <summary>The parser would take a misspelt option for a file name.</summary>
    private static List<string> StrayOptions(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        var escaped = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash);
        var words = arguments.SelectMany(argument => argument.Tokens).Except(escaped).Select(token => token.Value);
        return [.. words.Concat(parsed.UnmatchedTokens).Where(LooksLikeOption)];
    }

    private static bool LooksLikeOption(string word) => word is ['-', var second, ..] && !char.IsAsciiDigit(second);

    private static InputProblem Unknown(string what, string word, IEnumerable<string> known, string help) =>
        new($"unknown {what}; {Problems.Suggest(word, known)}{help}", Key: Problems.Show(word));

    private static int Refuse(InputException refused)
    {
        if (Output.Json is { } json)
        {
            json.Fail("input", refused.Details);
            return BadInput;
        }

        foreach (var problem in refused.Problems)
        {
            Console.Error.WriteLine($"error: {problem}");
        }

        return BadInput;
    }

    private static int Fail(params string[] lines)
    {
        if (Output.Json is { } json)
        {
            json.Fail("error", [new InputProblem(string.Join('\n', lines))]);
        }
        else
        {
            Console.Error.WriteLine($"error: {string.Join(Environment.NewLine, lines)}");
        }

        return Failure;
    }
}
