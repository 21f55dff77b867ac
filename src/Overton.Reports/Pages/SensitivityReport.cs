using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Puts Sobol indices into words, a table and a page.</summary>
internal sealed class SensitivityReport(Scenario study, SensitivityAnswer answer) : QuestionReport(study, "sensitivity")
{
    private const string FigureId = "sensitivity";

    private readonly Scenario _study = study;
    private readonly List<KeySummary> _rows = new SensitivitySummary(study, answer).Ranked();
    private readonly SensitivitySentences _sentences = new(study, answer);

    public static IReadOnlyList<string> Files { get; } = [OutputFiles.Page, .. OutputFiles.OfFigure(FigureId)];

    private bool ShowsAnyShare =>
        _rows.Exists(row =>
            (SensitivitySentences.AsShown(row.FirstOrder) ?? SensitivitySentences.AsShown(row.Total)) is not null
        );

    public override string Question()
    {
        var sample = _study.Sample!;
        var ends = sample.Keys.Zip(sample.Ranges, (key, range) => new Axis(
                [key],
                [
                    [range.Value(range.Least)],
                    [range.Value(range.Greatest)],
                ]
            ));
        var overTheRanges = _study with { Axes = [.. ends] };
        var terms = QuestionWords.Explain(overTheRanges, _study.Sensitivity.Arm, [_study.Sensitivity.Measure]);
        return Say.Sentences(_sentences.Question, terms);
    }

    public override List<string> Answer() => _sentences.Answer();

    public override List<string> Cautions() => _sentences.Cautions();

    public override TextTable? Table()
    {
        List<IReadOnlyList<object>> lines = [];
        foreach (var row in _rows)
        {
            var range = KeyOf(row) is { } key ? RangeOf(key) : "-";
            var alone = SensitivitySentences.Share(row.FirstOrder);
            lines.Add([NameOf(row), range, alone, SensitivitySentences.Share(row.Total)]);
        }

        var table = new TextTable(["setting", "varied", "alone", "in all"], lines)
        {
            Prose = [2, 3],
            Meanings =
            [
                null,
                null,
                "share of the variance that it explains by itself",
                "the same, with what it does together with others",
            ],
        };
        return ShowsAnyShare ? table : null;
    }

    public override string TableKey() =>
        "The shares hold for these ranges only. Those “in all” overlap, so they can add up to more than 100%. "
        + "Chance is what is left with every setting fixed.";

    protected override List<Figure> Figures()
    {
        Series[] sets =
        [
            new(
                Look.SeriesStyle("alone (first-order)", 0, Look.Blue),
                [.. _rows.Select(row => SensitivitySentences.AsShown(row.FirstOrder)?.Times(100))]
            ),
            new(
                Look.SeriesStyle("in all (total)", 1, Look.Orange),
                [.. _rows.Select(row => SensitivitySentences.AsShown(row.Total)?.Times(100))]
            ),
        ];
        var figure = new Figure(
            FigureId,
            $"What explains {_sentences.Subject}",
            "Sobol indices with 95% intervals. An estimate just beyond 0% or 100% is shown there. "
                + "No point is drawn where the table says “cannot tell”.",
            [new IntervalPanel("", "Share of the variance, %", [.. _rows.Select(NameOf)], sets, 100)],
            [.. sets.Select(set => set.Style)]
        );
        return ShowsAnyShare ? [figure] : [];
    }

    protected override void AddSections(Page page)
    {
        page.Section("In detail").Paragraph($"{Findings.Design(new Grid(_study))}.", "faint");
        foreach (var sentence in _sentences.Details())
        {
            page.Paragraph(sentence);
        }

        List<IReadOnlyList<object>> rows = [];
        foreach (var key in _study.Sample!.Keys)
        {
            rows.Add([QuestionWords.NameOf(key, _study), MeaningOf(key), key.Name, RangeOf(key)]);
        }

        page.Section("What each setting is");
        page.Table(new TextTable(["setting", "meaning", "key", "varied"], rows) { Prose = [1] });
    }

    protected override string WhereTheNumbersAre() =>
        $"The indices are in {OutputFiles.Sensitivity}, "
        + $"and the runs in {SensitivityAnalysis.OnlyRound}/{OutputFiles.Runs}.";

    private static string MeaningOf(SweptKey key) =>
        key switch
        {
            ModelKey model => model.Setting.Meaning,
            NetworkKey network => network.Setting.Meaning,
            GroupKey group => group.Setting.Meaning,
            ArmKey arm => arm.Option.Meaning,
            _ => "",
        };

    /// <summary>Null for the row of chance.</summary>
    private SweptKey? KeyOf(KeySummary row) => _study.Sample!.Keys.FirstOrDefault(key => key.Name == row.Key);

    private string NameOf(KeySummary row) => KeyOf(row) is { } key ? QuestionWords.NameOf(key, _study) : "chance";

    private string RangeOf(SweptKey key)
    {
        var range = _study.Sample!.Ranges[_study.Sample.Keys.ToList().IndexOf(key)];
        var scale = range.Log ? ", log scale" : "";
        return $"{Domain.Format(range.Value(range.From))} to {Domain.Format(range.Value(range.To))}{scale}";
    }
}
