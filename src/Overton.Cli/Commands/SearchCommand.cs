using Overton.Cli.Describing;
using Overton.Reports.Pages;
using Overton.Studies;
using Overton.Studies.Search;

namespace Overton.Cli.Commands;

internal sealed class SearchCommand()
    : QuestionCommand<StrategySearch>(FolderKind.Search, SearchReport.Files, Description)
{
    private const string Description =
        "Find the values of an arm's keys that keep your limits and do best within them. "
        + "The same command again resumes it.";

    protected override StrategySearch Begin(Scenario scenario) => new(scenario);

    protected override QuestionReport ReportOf(Scenario scenario, StrategySearch inquiry) =>
        new SearchReport(scenario, inquiry.Answer);

    protected override object DataOf(StrategySearch inquiry, string folder)
    {
        var summary = inquiry.Summary;
        var finalists = summary.Finalists.Select(finalist => new
        {
            Finalist = finalist.Number,
            finalist.Values,
            finalist.Estimates,
            finalist.Limits,
            Scenario = TableFile.Find(folder, SearchTables.ScenarioFileOf(finalist.Number)),
            finalist.StrictEstimates,
            finalist.Success,
            finalist.Verdict,
            finalist.Scorecard,
        });
        return new { summary.Runs, finalists };
    }
}
