using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Puts Sobol indices into words, a table and a page.</summary>
internal sealed class SensitivityReport(Scenario study, SensitivityAnswer answer)
{
    private readonly List<KeySummary> _rows = new SensitivitySummary(study, answer).Ranked();
    private readonly SensitivitySentences _sentences = new(study, answer);

    public static IReadOnlyList<string> Files { get; } = [OutputFiles.Page, .. OutputFiles.OfFigure("sensitivity")];

    public string Summary => string.Join(' ', _sentences.All());

    public TextTable Table
    {
        get
        {
            List<IReadOnlyList<object>> lines = [];
            foreach (var row in _rows)
            {
                lines.Add([row.Key, SensitivitySentences.Share(row.FirstOrder), SensitivitySentences.Share(row.Total)]);
            }

            return new TextTable(["key", "alone (first-order)", "in all (total)"], [.. lines]);
        }
    }

    public void Write(OutputFolder folder, CancellationToken cancellation)
    {
        var page = new Page(study.Name)
            .Paragraph($"{Findings.Design(new Grid(study))}.", "faint")
            .List(
                _sentences.All().Select((text, index) => index == 0 ? new ListItem(text, "") : new ListItem("", text))
            )
            .Paragraph($"{Page.ModelCaveat} {Page.ExtensionCaveat}", "note");
        if (answer.Indices is not null)
        {
            Series[] sets =
            [
                new(
                    Look.SeriesStyle("alone (first-order)", 0, Look.Blue),
                    [.. _rows.Select(row => SensitivitySentences.AsShown(row.FirstOrder)?.Times(100))]
                ),
                new(
                    Look.SeriesStyle("with its interactions (total)", 1, Look.Orange),
                    [.. _rows.Select(row => SensitivitySentences.AsShown(row.Total)?.Times(100))]
                ),
            ];
            var figure = new Figure(
                "sensitivity",
                $"What explains {_sentences.Subject}",
                "Sobol indices with 95% intervals, over the sampled ranges only. Totals overlap, "
                    + "so they can add up to more than 100%. An estimate just beyond 0% or 100% is shown there, "
                    + "and one far beyond is left out. "
                    + "Chance is the variance that is left with every key fixed.",
                [new IntervalPanel("", "Share of the variance, %", [.. _rows.Select(row => row.Key)], sets, 100)],
                [.. sets.Select(set => set.Style)]
            );
            StudyReport.AddFigures(page.Table(Table), folder, [figure], cancellation);
        }

        page.Heading("Ranges").List(Ranges());
        StudyReport.AddMethod(page, Manifest.For(study), "sensitivity").Save(folder);
        folder.Commit();
    }

    private IEnumerable<ListItem> Ranges()
    {
        foreach (var (key, range) in study.Sample!.Keys.Zip(study.Sample.Ranges))
        {
            var from = Domain.Format(range.Value(range.From));
            var to = Domain.Format(range.Value(range.To));
            var scale = range.Log ? ", on a log scale" : "";
            yield return new ListItem(key.Name, $"from {from} to {to}{scale}");
        }
    }
}
