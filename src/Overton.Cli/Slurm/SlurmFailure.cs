namespace Overton.Cli.Slurm;

/// <summary>Slurm could not be brought to do something, and the message says all there is to say.</summary>
internal class SlurmFailure(string message) : Exception(message);

/// <summary>Slurm did not answer. That passes, and what was asked of it may or may not have been done.</summary>
internal sealed class SlurmSilence(string message) : SlurmFailure(message);
