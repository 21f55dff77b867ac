using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Puts a search for a strategy into words, tables and a page.</summary>
internal sealed class SearchReport(Scenario scenario, SearchAnswer answer) : QuestionReport(scenario, "search")
{
    private const string Caveat = "What it finds is about this model, and is not advice to a platform.";

    private const string StandingTerms =
        "Clearly within: every interval keeps its limit. Perhaps within: the values do, but an interval reaches "
        + "beyond. Perhaps beyond: a value breaks its limit, but its interval reaches within. "
        + "Clearly beyond: a whole interval breaks its limit.";

    private readonly Scenario _scenario = scenario;
    private readonly SearchBrief _brief = new(scenario, answer);
    private readonly SearchSentences _sentences = new(scenario, answer);
    private readonly SearchQuestion _question = scenario.Search!;

    public static IReadOnlyList<string> Files { get; } =
    [OutputFiles.Page, .. SearchFigures.Ids.SelectMany(OutputFiles.OfFigure)];

    private bool HasLimits => _question.Limits.Count > 0;

    /// <summary>A quantity that is both minimised and limited is shown once.</summary>
    private List<int> ShownGoals => [.. Enumerable.Range(0, _question.Goals.Count).DistinctBy(NameOf)];

    /// <summary>The best come first, so that they are on the first screen however many there are.</summary>
    private List<Finalist> Appraised =>
        [
            .. _sentences
                .Leaders.Union(answer.Finalists.OrderBy(each => !each.IsSuccess).ThenBy(each => each.Standing))
                .Where(each => each.Appraisal is not null),
        ];

    public override string Question() => _brief.Question();

    public override List<string> Answer() => _brief.Answer();

    public override List<string> Cautions()
    {
        var cautions = new SearchCautions(_scenario, answer);
        var quantities = _question.Goals.Select(goal => goal.Quantity).Append(_scenario.JudgedBy);
        string?[] sentences =
        [
            _brief.Settings(),
            AppraisalSentences.OnAbsent(_sentences.Leaders[0].Appraisal),
            .. _sentences.Leaders.Select(SearchCautions.Starts),
            cautions.EmptyValues(),
            cautions.Farthest(),
            VerdictSentences.OnFeltGap(quantities, _scenario.Arms[_question.Arm].HasLever),
        ];
        return [.. sentences.OfType<string>()];
    }

    /// <summary>The scorecard, with what each finalist was sought for before its verdict.</summary>
    public override TextTable? Table()
    {
        var finalists = Appraised;
        if (finalists.Count == 0)
        {
            return null;
        }

        var scores = finalists.ConvertAll(each => ScoreRow.Of($"{each.Number}", each.Appraisal!.Verdict));
        List<object> cells =
        [
            Sought(TagOf(StrategySearch.StandingOf(_question, answer.Baseline)), answer.Baseline),
            .. finalists.Select(each => Sought(TagOf(each), each.Confirmed)),
        ];
        var table = ScoreTable.Of("finalist", ScoreRow.WithBaseline(scores), _scenario);
        return WithSecondColumn(table, HasLimits ? "limits and aims" : "aims", cells);
    }

    public override string TableKey() =>
        Say.Sentences(
            ScoreTable.KeyTo(Appraised.ConvertAll(each => each.Appraisal!.Verdict)),
            HasLimits ? "“Clearly” within or beyond a limit: the whole 95% interval is. “Perhaps”: it is not." : null
        );

    /// <summary>The finalists and the baseline on fresh replicates.</summary>
    public TextTable Estimates()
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

    protected override List<Figure> Figures() => [.. new SearchFigures(_question, answer).All()];

    protected override void AddSections(Page page)
    {
        page.Section("What each finalist sets").Table(Settings());
        page.Section("In detail").List(_sentences.All());
        page.Heading("The finalists on fresh replicates").Table(TableWithFiles()).Paragraph(Terms(), "faint");
        page.Section("How it was searched").Paragraph(Method()).Paragraph(Caveat);
    }

    protected override string WhereTheNumbersAre() =>
        $"The finalists are in {OutputFiles.Finalists}, their differences in {OutputFiles.Pairs}, "
        + $"and all that was tried in {OutputFiles.Candidates}.";

    private static TextTable WithSecondColumn(TextTable table, string heading, List<object> cells)
    {
        var rows = table.Rows.Zip(cells, IReadOnlyList<object> (row, cell) => [row[0], cell, .. row.Skip(1)]);
        return new TextTable([table.Header[0], heading, .. table.Header.Skip(1)], [.. rows])
        {
            Meanings = [null, .. table.Meanings],
            Prose = [1, .. table.Prose.Select(column => column + 1)],
            Parts =
            [
                [1],
                .. table.Parts.Select(part => Array.ConvertAll(part, column => column + 1)),
            ],
        };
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

    private object Sought(Tag standing, IReadOnlyList<Measure> estimates)
    {
        var objectives = _brief.ObjectivesOf(estimates);
        var tagged = new Tag(standing.Text, standing.Tone) { Rest = $"; {objectives}" };
        return HasLimits ? tagged : objectives;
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
        var table = Estimates();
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
            var extremes = key.Extremes.Select(value => SweptValues.Exact(value, _scenario)).ToList();
            var searched = key.Range is null ? Say.List(extremes, "or") : string.Join(" to ", extremes);
            var values = answer.Finalists.Select(each => SweptValues.Exact(each.Searched.Values[index], _scenario));
            rows.Add([key.Key.Name, searched, .. values]);
        }

        return new TextTable(["key", "searched", .. answer.Finalists.Select(each => $"finalist {each.Number}")], rows);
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
