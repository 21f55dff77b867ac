using System.CommandLine;
using System.CommandLine.Help;
using Overton.Cli.Commands;
using Overton.Cli.Terminal;

// A RootCommand would take its name from the assembly.
var root = new Command(
    "overton",
    "Simulates what a platform can do to prevent or reverse polarized discourse. Start with: overton run"
)
{
    new HelpOption(),
    new VersionOption(),
    RunCommand.Create(),
    InitCommand.Create(),
    CheckCommand.Create(),
    ReportCommand.Create(),
    CompareCommand.Create(),
    ReplayCommand.Create(),
    ReproduceCommand.Create(),
    SubmitCommand.Create(),
    StatusCommand.Create(),
    ThresholdCommand.Create(),
    SensitivityCommand.Create(),
    SearchCommand.Create(),
    LabCommand.Create(),
};
return await Shell.RunAsync(root, SubmitCommand.WithTrailingOptions(args));
