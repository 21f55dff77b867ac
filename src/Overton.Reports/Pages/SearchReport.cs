using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Puts a search for a strategy into words, tables and a page.</summary>
internal sealed class SearchReport(Scenario scenario, SearchAnswer answer)
{
    private const string Caveat = "What it finds is about this model, and is not advice to a platform.";

    private const string StandingTerms =
        "Clearly within: every interval keeps its limit. Perhaps within: the values do, but an interval reaches "
        + "beyond. Perhaps beyond: a value breaks its limit, but its interval reaches within. "
        + "Clearly beyond: a whole interval breaks its limit.";

    private readonly SearchQuestion _question = scenario.Search!;

    public static IReadOnlyList<string> Files { get; } =
    [OutputFiles.Page, .. SearchFigures.Ids.SelectMany(OutputFiles.OfFigure)];

    public AnswerScorecard Scorecard =>
        new(
            "finalist",
            [
                .. answer
                    .Finalists.Where(each => each.Appraisal is not null)
                    .Select(each => ScoreRow.Of($"{each.Number}", each.Appraisal!.Verdict)),
            ]
        );

    private bool HasLimits => _question.Limits.Count > 0;

    /// <summary>A quantity that is both minimised and limited is shown once.</summary>
    private List<int> ShownGoals => [.. Enumerable.Range(0, _question.Goals.Count).DistinctBy(NameOf)];

    /// <summary>The first is the answer.</summary>
    public IEnumerable<string> Sentences() =>
        new SearchSentences(scenario, answer).All().Select(item => Say.Sentences(item.Lead, item.Text, item.Aside));

    /// <summary>The finalists and the baseline on fresh replicates.</summary>
    public TextTable Table()
    {
        List<string> header = ["finalist", .. ShownGoals.Select(NameOf)];
        if (HasLimits)
        {
            header.Insert(1, "standing");
        }

        var rows = answer.Finalists.Select(each => RowOf($"{each.Number}", TagOf(each), each.Confirmed));
        var baseline = RowOf(
            Arm.Baseline,
            TagOf(StrategySearch.StandingOf(_question, answer.Baseline)),
            answer.Baseline
        );
        return new TextTable(header, [.. rows, baseline]);
    }

    public void Write(OutputFolder folder, CancellationToken cancellation)
    {
        var page = new Page(scenario.Name)
            .Paragraph(Question(), "faint")
            .List(new SearchSentences(scenario, answer).All())
            .Paragraph($"{Page.ModelCaveat} {Page.ExtensionCaveat} {Caveat}", "note");

        // Another question may not have the same figures, and an old one would mislead.
        folder.Renew(OutputFiles.Figures);
        StudyReport.AddFigures(page, folder, new SearchFigures(_question, answer).All(), cancellation);
        page.Heading("The finalists on fresh replicates").Table(TableWithFiles()).Paragraph(Terms(), "faint");
        Scorecard.AddTo(page);
        page.Heading("What each finalist sets").Table(Settings()).Heading("How it was searched").Paragraph(Method());
        StudyReport.AddMethod(page, Manifest.For(scenario), "search").Save(folder);
        folder.Commit();
    }

    private static Tag TagOf(Finalist finalist) =>
        finalist is { HasFalseCalm: true, Standing: <= Standing.PerhapsWithin }
            ? new Tag($"{SearchTerms.Of(finalist.Standing)}, but no success", "bad")
            : TagOf(finalist.Standing);

    private static Tag TagOf(Standing standing)
    {
        var tone = standing switch
        {
            Standing.ClearlyWithin => "good",
            Standing.ClearlyBeyond => "bad",
            _ => "mixed",
        };
        return new Tag(SearchTerms.Of(standing), tone);
    }

    private string NameOf(int goal) => SearchTerms.NameOf(_question, answer, goal);

    private List<object> RowOf(string name, Tag standing, IReadOnlyList<Measure> estimates)
    {
        List<object> row = HasLimits ? [name, standing] : [name];
        row.AddRange(ShownGoals.Select(goal => SearchTerms.Estimate(_question.Goals[goal].Quantity, estimates[goal])));
        return row;
    }

    private TextTable TableWithFiles()
    {
        var table = Table();
        var files = answer.Finalists.Select(each => SearchTables.ScenarioFileOf(each.Number)).Append("");
        var rows = table.Rows.Zip(files, IReadOnlyList<object> (row, file) => [.. row, file]);
        return new TextTable([.. table.Header, "scenario"], [.. rows]);
    }

    /// <summary>Keys have long names and short values, so each gets a row.</summary>
    private TextTable Settings()
    {
        List<IReadOnlyList<object>> rows = [];
        foreach (var (index, key) in _question.Keys.Index())
        {
            var extremes = key.Extremes.Select(value => SweptValues.Exact(value, scenario)).ToList();
            var searched = key.Range is null ? Say.List(extremes, "or") : string.Join(" to ", extremes);
            var values = answer.Finalists.Select(each => SweptValues.Exact(each.Searched.Values[index], scenario));
            rows.Add([key.Key.Name, searched, .. values]);
        }

        return new TextTable(["key", "searched", .. answer.Finalists.Select(each => $"finalist {each.Number}")], rows);
    }

    private string Question()
    {
        var objectives = Say.List([.. _question.Objectives.Select(goal => goal.Quantity.Name)]);
        var arm = scenario.Arms[_question.Arm].Name;
        var judged = _question.Judge == Judge.Worst ? "the worst" : "the mean";
        return Say.Sentences(
            $"A search over {Say.Count(_question.Keys.Count, "key")} of the arm “{arm}”, to minimise {objectives}.",
            answer.Cells > 1 ? $"Each value is {judged} of {Say.Count(answer.Cells, "cell")}." : null
        );
    }

    private string Terms() =>
        Say.Sentences([
            .. _question.Goals.Select(goal => Say.Definition(goal.Quantity)).Distinct(),
            "Where a value has no brackets, its interval is narrower than the digits shown.",
            HasLimits ? StandingTerms : null,
        ]);

    private string Method() =>
        Say.Sentences(
            $"The search tried {Say.Count(answer.Tried.Count, "candidate")} in "
                + $"{Say.Count(answer.Rounds.Count - 1, "round")}, and then ran "
                + $"{Say.Count(answer.Finalists.Count, "finalist")} and the baseline on "
                + $"{Say.Count(_question.FreshReplicates, "fresh replicate")}"
                + (answer.Cells > 1 ? " in each cell." : "."),
            $"That took {Say.OutOf(answer.Runs, _question.Budget)} runs in the budget.",
            "Every value and interval of a finalist comes from the fresh replicates alone.",
            new SearchComparison(_question, answer).Method,
            "A better strategy may lie among the values that were not tried."
        );
}
