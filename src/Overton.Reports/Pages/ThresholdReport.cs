using Overton.Measures;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>Puts a threshold search into words, tables and a page, with a lever's costs at the answer.</summary>
internal sealed class ThresholdReport(Scenario scenario, ThresholdAnswer answer, LeverCosts? costs = null)
{
    private readonly ThresholdQuestion _question = scenario.Threshold!;

    public static IReadOnlyList<string> Files { get; } =
    [OutputFiles.Threshold, OutputFiles.Candidates, OutputFiles.Page, .. OutputFiles.OfFigure("threshold")];

    /// <summary>The first is the answer.</summary>
    public IEnumerable<string> Sentences() => new ThresholdSentences(scenario, answer, costs).All();

    public void Write(OutputFolder folder, CancellationToken cancellation)
    {
        object? Plain(Candidate? candidate) =>
            candidate?.Value is ModelTime time ? time.ToPosts(scenario.Model.Agents) : candidate?.Value;
        List<RunMeasure> costColumns = costs is null
            ? []
            : [.. MeasureTable.OfRun.Where(measure => measure.IsPooled || measure.NeedsLever)];
        Csv.Write(
            folder,
            OutputFiles.Threshold,
            [
                "key",
                "target",
                "threshold",
                "clearly_fails",
                "clearly_works",
                "found",
                "confirmed",
                "monotone",
                "replicates_needed",
                .. costColumns.Select(cost => cost.Name),
            ],
            [
                [
                    _question.Key.Name,
                    _question.Target,
                    Plain(answer.Best),
                    Plain(answer.Fails),
                    Plain(answer.Works),
                    Plain(answer.Found),
                    answer.Found?.ClearlyWorks(_question.Target) ?? false,
                    answer.Reversal is null,
                    answer.Found?.ReplicatesToTell(_question.Target),
                    .. costColumns.Select(object? (cost) => Csv.Rounded(costs!.Mean(cost))),
                ],
            ]
        );
        Csv.Write(
            folder,
            OutputFiles.Candidates,
            ["round", "value", "runs", .. IntervalColumns.Names(_question.Measure.Name)],
            answer.Tried.Select(
                object?[] (candidate) =>
                    [
                        candidate.Round,
                        Plain(candidate),
                        candidate.Runs.Length,
                        .. IntervalColumns.Values(candidate.Mean),
                    ]
            )
        );

        var page = new Page(scenario.Name)
            .List(
                Sentences()
                    .Append(Starts(folder, cancellation))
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
            "Bands are 95% intervals. Each round is a study of its own, in a folder named after it.",
            panels,
            panels[0].Legend
        );
        StudyReport.AddFigures(page, folder, [figure], cancellation);
        StudyReport.AddMethod(page, Manifest.For(scenario), "threshold").Save(folder);
        folder.Commit();
    }

    private string Starts(OutputFolder folder, CancellationToken cancellation)
    {
        long started = 0;
        long runs = 0;
        foreach (var round in answer.Rounds)
        {
            var starts = RoundFolders.StartsIn(folder.Path, round, cancellation);
            started += starts.Started;
            runs += starts.Runs;
        }

        return StartSentence.Of(scenario.Arms[_question.Key.Arm!.Value], new ArmStarts(started, runs));
    }

    private LinePanel RoundPanel(List<Candidate> round)
    {
        var noun = round[0].Round == "confirm" ? "fresh replicate" : "replicate";
        var title = $"{round[0].Round}: {Say.Count(round[0].Runs.Length, noun)}";
        var x = Scale.OfNumbers(SweepScale.WithUnit(_question.Key.Label, _question.Key), round.Select(Amount));
        var measure = _question.Measure;
        var factor = SearchTerms.Factor(measure);
        var target = factor * _question.Target;
        var shares = new Series(
            Look.SeriesStyle(Say.MeanOf(measure), 0, Look.Red),
            [.. round.Select(candidate => candidate.Mean.Times(factor))]
        );
        var targets = new Series(
            new LegendEntry("target", Look.Ink, Swatch.Line),
            [.. round.Select(_ => new Measure(target, target, target))]
        );
        return measure.IsShare
            ? new LinePanel(title, x, $"{measure.Label}, %", [shares, targets], 100)
            : new LinePanel(title, x, measure.Label, [shares, targets]);
    }

    private double Amount(Candidate candidate) => SweepScale.Amount(candidate.Value, scenario.Model.Agents);
}
