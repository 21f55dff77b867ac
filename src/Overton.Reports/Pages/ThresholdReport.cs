using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>Puts a threshold search into words, tables and a page.</summary>
internal sealed class ThresholdReport(Scenario scenario, ThresholdAnswer answer)
{
    private readonly ThresholdQuestion _question = scenario.Threshold!;

    public static IReadOnlyList<string> Files { get; } =
    [OutputFiles.Threshold, OutputFiles.Candidates, OutputFiles.Page, .. OutputFiles.OfFigure("threshold")];

    /// <summary>The first is the answer.</summary>
    public IEnumerable<string> Sentences()
    {
        var key = _question.Key.Name;
        var goal = $"the runaway share at or under {Say.Percent(_question.Target)}";
        var least = _question.SeeksLatest ? "latest" : "least";
        var more = _question.SeeksLatest ? "earlier" : "more";
        var lowest = answer.Tried.MinBy(candidate => candidate.Share.Value)!;
        if (answer.Best is not { } best)
        {
            var where = answer.Found is null ? "" : " on fresh replicates";
            yield return $"Nothing in the range works: no {key} keeps {goal}{where}.";
            yield return $"The lowest share seen was {Say.Percent(lowest.Share)}, at {Name(lowest)}.";
        }
        else
        {
            yield return best.Effort == 0
                ? $"Even the end of the range, {key} = {Name(best)}, keeps {goal}; "
                    + "the threshold, if any, lies beyond it."
                : $"The {least} {key} that keeps {goal} is about {Name(best)}.";
            var below = answer.Fails is { } fails
                ? $"{Name(fails)} clearly fails"
                : "no value in the range clearly fails";
            var above = answer.Works is { } works
                ? $"{Name(works)} clearly works"
                : "none clearly works; a larger confirm would narrow this";
            yield return $"95% interval: {below}, and {above}.";
        }

        if (answer.Found is { } found)
        {
            yield return $"The search found {Name(found)}. On {Say.Count(found.RanAway.Length, "fresh replicate")} "
                + $"its runaway share was {Say.Percent(found.Share)}, which "
                + $"{(found.Share.Value <= _question.Target ? "confirms it" : "does not confirm it")}.";
        }

        if (answer.Reversal is var (weaker, stronger))
        {
            yield return $"The response is not monotone, so {more} is not always better: "
                + $"the share is {Say.Percent(weaker.Share)} at {Name(weaker)}, "
                + $"but {Say.Percent(stronger.Share)} at {Name(stronger)}.";
        }
    }

    public void Write(OutputFolder folder, CancellationToken cancellation)
    {
        object? Plain(Candidate? candidate) =>
            candidate?.Value is ModelTime time ? time.ToPosts(scenario.Model.Agents) : candidate?.Value;
        Csv.Write(
            folder,
            OutputFiles.Threshold,
            ["key", "target", "threshold", "clearly_fails", "clearly_works", "found", "confirmed", "monotone"],
            [
                [
                    _question.Key.Name,
                    _question.Target,
                    Plain(answer.Best),
                    Plain(answer.Fails),
                    Plain(answer.Works),
                    Plain(answer.Found),
                    answer.Found?.Share.Value <= _question.Target,
                    answer.Reversal is null,
                ],
            ]
        );
        Csv.Write(
            folder,
            OutputFiles.Candidates,
            ["round", "value", "runs", .. IntervalColumns.Names("runaway")],
            answer.Tried.Select(
                object?[] (candidate) =>
                    [
                        candidate.Round,
                        Plain(candidate),
                        candidate.RanAway.Length,
                        .. IntervalColumns.Values(candidate.Share),
                    ]
            )
        );

        var page = new Page(scenario.Name)
            .List(
                Sentences()
                    .Select((sentence, index) => index == 0 ? new ListItem(sentence, "") : new ListItem("", sentence))
            )
            .Paragraph($"{Page.ModelCaveat} {Page.ExtensionCaveat}", "note");
        var panels = answer
            .Tried.GroupBy(candidate => candidate.Round)
            .Select(round => round.OrderBy(Amount).ToList())
            .Select(RoundPanel)
            .ToList();
        var figure = new Figure(
            "threshold",
            "The search, round by round",
            "Bands are 95% intervals. Each round is a study of its own, in a folder of its name.",
            panels,
            panels[0].Legend
        );
        StudyReport.AddFigures(page, folder, [figure], cancellation);
        StudyReport.AddMethod(page, Manifest.For(scenario), "threshold").Save(folder);
        folder.Commit();
    }

    private LinePanel RoundPanel(List<Candidate> round)
    {
        var noun = round[0].Round == "confirm" ? "fresh replicate" : "replicate";
        var title = $"{round[0].Round}: {Say.Count(round[0].RanAway.Length, noun)}";
        var x = Scale.OfNumbers(SweepScale.WithUnit(_question.Key.Label, _question.Key), round.Select(Amount));
        var target = 100 * _question.Target;
        var shares = new Series(
            Look.SeriesStyle("runaway share", 0, Look.Red),
            [.. round.Select(candidate => candidate.Share.Times(100))]
        );
        var targets = new Series(
            new LegendEntry("target", Look.Ink, Swatch.Line),
            [.. round.Select(_ => new Measure(target, target, target))]
        );
        return new LinePanel(title, x, "Runaway, %", [shares, targets], 100);
    }

    private double Amount(Candidate candidate) => SweepScale.Amount(candidate.Value, scenario.Model.Agents);

    private string Name(Candidate candidate) =>
        Say.Number(Amount(candidate)) + (candidate.Value is ModelTime ? " years" : "");
}
