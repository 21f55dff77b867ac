using Overton.Cli.Describing;
using Overton.Reports.Pages;
using Overton.Studies;
using Overton.Studies.Questions;

namespace Overton.Cli.Commands;

internal sealed class ThresholdCommand()
    : QuestionCommand<ThresholdSearch>(FolderKind.Threshold, ThresholdReport.Files, Description)
{
    private const string Description =
        "Find the least strength, reach or length, the latest start, or the mildest option of a lever "
        + "that keeps the runaway share, or another measure, under a target.";

    protected override ThresholdSearch Begin(Scenario scenario) => new(scenario);

    protected override QuestionReport ReportOf(Scenario scenario, ThresholdSearch inquiry) =>
        new ThresholdReport(scenario, inquiry.Answer);
}
