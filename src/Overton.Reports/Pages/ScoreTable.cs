using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>
/// The scorecard as a table: the baseline's levels, and below them each arm's, marked by how they differ.
/// </summary>
internal static class ScoreTable
{
    private const string Key =
        "Values are levels at the end, and lower is better. "
        + "Against the baseline: ▼ better, ▲ worse, ? unclear, = no difference in any run";

    /// <summary>The scores of each row are of the same measures. With the scenario, headings are explained.</summary>
    public static TextTable Of(string heading, IReadOnlyList<ScoreRow> rows, Scenario? scenario = null)
    {
        var quantities = rows[0].Scores.Select(score => score.Quantity).ToList();
        var hasVerdicts = rows[0].Verdict is not null;
        var hasPaid = rows.Any(row => row.Verdict is { Costs.IsAnyPaid: true });
        List<IReadOnlyList<object>> lines = [];
        foreach (var row in rows)
        {
            List<object> cells = [row.Anchor is null ? row.Name : new Link(row.Name, row.Anchor)];
            cells.AddRange(row.Scores.Select(score => row.IsBaseline ? BaselineOf(score) : MarkOf(score)));
            if (hasVerdicts)
            {
                cells.Insert(1, row.IsBaseline ? "" : Tag.Of(row.Verdict!));
                cells.Add(row.IsBaseline ? "" : CostOf(row.Verdict!.Costs));
            }

            lines.Add(cells);
        }

        List<string> header = [heading, .. quantities.Select(Terms.HeadingOf)];
        List<string?> meanings =
        [
            null,
            .. quantities.Select(each => scenario is null ? null : new Terms(scenario).InBrief(each)),
        ];
        List<int> prose = [];
        List<int[]> parts = [];
        if (hasVerdicts)
        {
            header = [heading, "verdict", .. header[1..], hasPaid ? "cost" : "in force"];
            meanings = [null, .. meanings, hasPaid || scenario is null ? null : "share of the time that it acted"];
            var cost = header.Count - 1;
            int[] measures = [.. Enumerable.Range(2, quantities.Count)];
            prose = hasPaid ? [1, cost] : [1];
            parts = hasPaid
                ?
                [
                    [1],
                    measures,
                    [cost],
                ]
                :
                [
                    [1, cost],
                    measures,
                ];
        }

        return new TextTable(header, lines)
        {
            Prose = prose,
            Parts = parts,
            Meanings = meanings,
        };

        string CostOf(LeverCosts costs) =>
            hasPaid ? CostSentences.InBrief(costs) : CostSentences.PercentOf(costs, LeverCosts.InForce);
    }

    /// <summary>What the marks mean, with the rare one only where it is used.</summary>
    public static string KeyTo(IEnumerable<Score> scores) =>
        scores.Any(score => score.IsByDefinition) ? $"{Key}, ≈ changed only by definition." : $"{Key}.";

    /// <summary>The same, and what the words of these verdicts mean.</summary>
    public static string KeyTo(IReadOnlyList<Verdict> verdicts)
    {
        string? If(Func<Verdict, bool> isUsed, string meaning) => verdicts.Any(isUsed) ? meaning : null;

        return Say.Sentences(
            KeyTo(verdicts.SelectMany(verdict => verdict.Scorecard.Scores)),
            If(verdict => verdict.IsWhileInForce, "“While in force”: it was still acting at the end."),
            If(verdict => verdict.IsSoFar, "“So far”: a longer run may end otherwise."),
            If(
                verdict => verdict.Judged.IsByDefinition,
                "“By definition”: only what is counted changed, not what people think."
            ),
            If(verdict => verdict.IsAtBound, "At a ceiling or floor, a measure can move only one way.")
        );
    }

    public static object MarkOf(Score score)
    {
        var difference = score.Difference;
        Mark With(char shape, string tone, string reading) =>
            new(
                shape,
                Amounts.Level(score.Quantity, difference.Value),
                tone,
                $"{reading}: {Amounts.Movement(difference)}"
            );

        return score switch
        {
            { IsAbsent: true } => "absent",
            { Difference.Pairs: 0 } => "-",
            { IsByDefinition: true } => With('≈', "mixed", "by definition"),
            { Sign: < 0 } => With('▼', "good", "better"),
            { Sign: > 0 } => With('▲', "bad", "worse"),
            { Difference.Reading: DifferenceReading.AllEqual } => With('=', "plain", "no difference"),
            _ => With('?', "plain", "unclear"),
        };
    }

    /// <summary>Each change of one arm with its interval.</summary>
    public static TextTable Changes(IEnumerable<Score> scores)
    {
        List<IReadOnlyList<object>> rows = [];
        foreach (var score in scores)
        {
            var (quantity, difference) = (score.Quantity, score.Difference);
            var change = difference.Mean is { } mean ? Amounts.Change(quantity, mean, difference.Interval) : "-";
            rows.Add([quantity.Label, BaselineOf(score), MarkOf(score), change]);
        }

        return new TextTable(["measure", "baseline", "with it", "change (95% interval)"], rows);
    }

    private static string BaselineOf(Score score) =>
        score.IsAbsent ? "absent" : Amounts.Level(score.Quantity, score.Difference.Subtracted);
}

/// <summary>A baseline's row shows the other side of the same scores.</summary>
internal sealed record ScoreRow(string Name, IReadOnlyList<Score> Scores, Verdict? Verdict = null)
{
    public bool IsBaseline { get; init; }

    /// <summary>Where on the page its details are.</summary>
    public string? Anchor { get; init; }

    public static ScoreRow Of(string name, Verdict verdict) => new(name, verdict.Scorecard.Scores, verdict);

    /// <summary>The baseline as the row with the most pairs has it, and then the rows.</summary>
    public static List<ScoreRow> WithBaseline(IReadOnlyList<ScoreRow> rows, string name = "baseline") =>
        [
            rows.MaxBy(row => row.Scores[0].Difference.Pairs)! with
            {
                Name = name,
                IsBaseline = true,
                Anchor = null,
            },
            .. rows,
        ];
}
