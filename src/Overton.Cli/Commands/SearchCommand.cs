using Overton.Cli.Describing;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Search;

namespace Overton.Cli.Commands;

internal sealed class SearchCommand()
    : QuestionCommand<StrategySearch>(FolderKind.Search, SearchReport.Files, Description)
{
    private const string Description =
        "Find the values of an arm's keys that keep your limits and do best within them. "
        + "The same command again resumes it.";

    protected override StrategySearch Begin(Scenario scenario) => new(scenario);

    protected override void Report(
        Scenario scenario,
        StrategySearch inquiry,
        OutputFolder outputs,
        CancellationToken cancellation
    )
    {
        var report = new SearchReport(scenario, inquiry.Answer);
        report.Write(outputs, cancellation);
        Output.Sentence(scenario.Name);
        foreach (var sentence in report.Sentences())
        {
            Output.Line();
            Output.Paragraph(sentence);
        }

        Output.Line();
        Output.Table(report.Table());
        Output.Line();
        Output.Table(report.Scorecard.Table);
        Output.Line(report.Scorecard.Key);
    }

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
