using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Reports.Pages;
using Overton.Studies;
using Overton.Studies.Questions;

namespace Overton.Cli.Commands;

internal sealed class SensitivityCommand()
    : QuestionCommand<SensitivityAnalysis>(FolderKind.Sensitivity, SensitivityReport.Files, Description)
{
    private const string Description =
        "Find which keys of a scenario's [sample] matter, by Sobol indices, and how much is chance.";

    protected override SensitivityAnalysis Begin(Scenario scenario) => new(scenario);

    protected override QuestionReport ReportOf(Scenario scenario, SensitivityAnalysis inquiry) =>
        new SensitivityReport(inquiry.Study, inquiry.Answer);

    protected override object DataOf(SensitivityAnalysis inquiry, string folder)
    {
        var study = Path.GetFullPath(Path.Combine(folder, SensitivityAnalysis.OnlyRound));
        return JsonText.Merge(new { study }, inquiry.Summary);
    }
}
