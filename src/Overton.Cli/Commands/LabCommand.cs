using System.CommandLine;
using System.Net.Sockets;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Lab;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class LabCommand
{
    private const int DefaultPort = 7410;

    private static readonly Option<string> Port = new("--port")
    {
        HelpName = "N",
        Description = $"The port on 127.0.0.1; 0 takes any free one. Default: {DefaultPort}.",
    };

    public static Command Create() =>
        new Command("lab", "Serve a live page: watch a population polarize, step in, and compare.") { Port }.Does(
            Serve
        );

    private static void Serve(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var port = StudyOptions.ReadWhole(parsed, Port, 0, ushort.MaxValue, problems) ?? DefaultPort;
        problems.ThrowIfAny();
        ServeAsync(port, cancellation).GetAwaiter().GetResult();
    }

    private static async Task ServeAsync(int port, CancellationToken cancellation)
    {
        try
        {
            await using var server = await LabServer.StartAsync(port, cancellation);
            Output.Sentence($"Open {server.Address} in a browser. Ctrl-C stops the lab.");
            Output.Json?.Give(new Reply(new { Url = server.Address }));
            Output.Json?.Succeed();
            await Task.Delay(Timeout.Infinite, cancellation);
        }
        catch (Exception error) when (error.GetBaseException() is SocketException socket)
        {
            var isInUse = socket.SocketErrorCode == SocketError.AddressAlreadyInUse;
            var reason = isInUse ? "is in use" : $"cannot be opened ({socket.Message})";
            throw new CommandFailure(
                $"port {port} {reason}; choose another with --port, or any free one with --port 0"
            );
        }
    }
}
