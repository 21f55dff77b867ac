using System.CommandLine;
using System.CommandLine.Help;
using Overton.Cli.Json;
using Overton.Cli.Terminal;

namespace Overton.Cli.Commands;

/// <summary>The whole command line.</summary>
internal static class Tool
{
    // A RootCommand would take its name from the assembly.
    private static readonly Command Root = new(
        "overton",
        "Simulates what a platform can do to prevent or reverse polarized discourse. Start with: overton run"
    )
    {
        new HelpOption(),
        new VersionOption(),
        JsonChannel.Option,
        RunCommand.Create(),
        InitCommand.Create(),
        CheckCommand.Create(),
        ReportCommand.Create(),
        CompareCommand.Create(),
        ReplayCommand.Create(),
        ReproduceCommand.Create(),
        SubmitCommand.Create(),
        StatusCommand.Create(),
        new ThresholdCommand().Create(),
        new SensitivityCommand().Create(),
        new SearchCommand().Create(),
        LabCommand.Create(),
        DescribeCommand.Create(),
    };

    /// <summary>With --json it writes to the two streams, and otherwise to the console.</summary>
    public static Task<int> RunAsync(string[] args, Stream output, Stream errors, CancellationToken cancellation)
    {
        var words = SubmitCommand.WithTrailingOptions(args);
        var json = JsonChannel.IsAskedFor(words) ? new JsonChannel(output, errors) : null;
        return Shell.RunAsync(Root, words, json, cancellation);
    }
}
