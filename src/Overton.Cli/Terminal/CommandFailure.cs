namespace Overton.Cli.Terminal;

/// <summary>A failure that is not the input's fault, and whose message says all there is to say.</summary>
internal sealed class CommandFailure(string message) : Exception(message);
