using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;

namespace Overton.Cli.Commands;

internal sealed class SensitivityCommand()
    : QuestionCommand<SensitivityAnalysis>(FolderKind.Sensitivity, SensitivityReport.Files, Description)
{
    private const string Description =
        "Find which keys of a scenario's [sample] matter, by Sobol indices, and how much is chance.";

    protected override SensitivityAnalysis Begin(Scenario scenario) => new(scenario);

    protected override void Report(
        Scenario scenario,
        SensitivityAnalysis inquiry,
        OutputFolder outputs,
        CancellationToken cancellation
    )
    {
        var report = new SensitivityReport(inquiry.Study, inquiry.Answer);
        report.Write(outputs, cancellation);
        Output.Sentence(scenario.Name);
        Output.Sentence(Findings.Design(new Grid(inquiry.Study)));
        Output.Line();
        Output.Sentence(report.Summary);
        Output.Line();
        Output.Table(report.Table);
    }

    protected override object DataOf(SensitivityAnalysis inquiry, string folder)
    {
        var study = Path.GetFullPath(Path.Combine(folder, SensitivityAnalysis.OnlyRound));
        return JsonText.Merge(new { study }, inquiry.Summary);
    }
}
