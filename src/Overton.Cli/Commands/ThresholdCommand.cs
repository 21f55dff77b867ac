using Overton.Cli.Describing;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;

namespace Overton.Cli.Commands;

internal sealed class ThresholdCommand()
    : QuestionCommand<ThresholdSearch>(FolderKind.Threshold, ThresholdReport.Files, Description)
{
    private const string Description =
        "Find the least strength, reach or length, the latest start, or the mildest option of a lever "
        + "that keeps the runaway share, or another measure, under a target.";

    protected override ThresholdSearch Begin(Scenario scenario) => new(scenario);

    protected override void Report(
        Scenario scenario,
        ThresholdSearch inquiry,
        OutputFolder outputs,
        CancellationToken cancellation
    )
    {
        var report = new ThresholdReport(scenario, inquiry.Answer);
        report.Write(outputs, cancellation);
        Output.Sentence(scenario.Name);
        Output.Line();
        foreach (var sentence in report.Sentences())
        {
            Output.Sentence(sentence);
        }

        if (report.Scorecard is { } scorecard)
        {
            Output.Line();
            Output.Table(scorecard.Table);
            Output.Line(scorecard.Key);
        }
    }
}
