using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Puts a threshold search into words and a page, with a lever's costs at the answer.</summary>
internal sealed class ThresholdReport(Scenario scenario, ThresholdAnswer answer)
{
    private readonly ThresholdQuestion _question = scenario.Threshold!;

    public static IReadOnlyList<string> Files { get; } = [OutputFiles.Page, .. OutputFiles.OfFigure("threshold")];

    /// <summary>At the answer; null without one.</summary>
    public AnswerScorecard? Scorecard =>
        answer.Appraisal is { Verdict: var verdict }
            ? new("arm", [ScoreRow.Of(scenario.Arms[_question.Key.ArmIndex].Name, verdict)])
            : null;

    /// <summary>The first is the answer.</summary>
    public IEnumerable<string> Sentences() => new ThresholdSentences(scenario, answer).All();

    public void Write(OutputFolder folder, CancellationToken cancellation)
    {
        var starts = StartSentence.Of(scenario.Arms[_question.Key.ArmIndex], answer.Starts);
        var page = new Page(scenario.Name)
            .List(
                Sentences()
                    .Append(starts)
                    .Select((sentence, index) => index == 0 ? new ListItem(sentence, "") : new ListItem("", sentence))
            )
            .Paragraph($"{Page.ModelCaveat} {Page.ExtensionCaveat}", "note");
        Scorecard?.AddTo(page);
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

    private LinePanel RoundPanel(List<Candidate> round)
    {
        var noun = round[0].Round == Round.Confirmation ? "fresh replicate" : "replicate";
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
