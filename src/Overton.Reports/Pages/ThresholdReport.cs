using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Puts a threshold search into words and a page, with the scorecard at the answer.</summary>
internal sealed class ThresholdReport(Scenario scenario, ThresholdAnswer answer) : QuestionReport(scenario, "threshold")
{
    private readonly Scenario _scenario = scenario;
    private readonly ThresholdQuestion _question = scenario.Threshold!;
    private readonly ThresholdSentences _sentences = new(scenario, answer);

    public static IReadOnlyList<string> Files { get; } =
    [OutputFiles.Page, .. ThresholdFigures.Ids.SelectMany(OutputFiles.OfFigure)];

    public override string Question()
    {
        var overTheRange = _scenario with { Axes = [_question.AxisAt([0, 1])] };
        var terms = QuestionWords.Explain(overTheRange, _question.Key.ArmIndex, [_question.Measure]);
        return Say.Sentences(_sentences.Question, terms);
    }

    public override List<string> Answer() => _sentences.Answer();

    public override List<string> Cautions() => _sentences.Cautions();

    public override TextTable? Table()
    {
        if (answer is not { Appraisal.Verdict: var verdict, Best: { } best })
        {
            return null;
        }

        var heading = QuestionWords.NameInArm(_question.Key, _scenario);
        return ScoreTable.Of(heading, ScoreRow.WithBaseline([ScoreRow.Of(_sentences.Name(best), verdict)]), _scenario);
    }

    public override string TableKey() =>
        answer.Appraisal is { Verdict: var verdict }
            ? $"From {Say.Count(_question.FreshReplicates, "fresh run")} a row. {ScoreTable.KeyTo([verdict])}"
            : "";

    protected override List<Figure> Figures() => new ThresholdFigures(_scenario, answer).All();

    protected override void AddSections(Page page)
    {
        var arm = _scenario.Arms[_question.Key.ArmIndex];
        page.Section("In detail").Paragraph($"The key that was varied is {_question.Key.Name}.");
        foreach (var sentence in _sentences.Details())
        {
            page.Paragraph(sentence);
        }

        if (answer is { Appraisal.Verdict: var verdict, Best: { } best })
        {
            page.Heading($"“{arm.Name}” at {_sentences.Name(best)}")
                .Table(ScoreTable.Changes(verdict.Scorecard.Scores));
        }
    }

    protected override string WhereTheNumbersAre() =>
        $"The answer is in {OutputFiles.Threshold}, and every value that was tried in {OutputFiles.Candidates}.";
}
