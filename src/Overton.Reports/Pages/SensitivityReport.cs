using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>Puts Sobol indices into words, a table and a page.</summary>
internal sealed class SensitivityReport(Scenario study, SensitivityAnswer answer)
{
    private const string Chance = "(chance)";

    private readonly SensitivitySentences _sentences = new(study, answer);

    public static IReadOnlyList<string> Files { get; } =
    [OutputFiles.Sensitivity, OutputFiles.Page, .. OutputFiles.OfFigure("sensitivity")];

    /// <summary>
    /// The keys from the greatest estimate down, then chance, which has no first-order index of its own here.
    /// </summary>
    private List<IndexRow> Rows
    {
        get
        {
            if (answer.Indices is not { } indices)
            {
                return [];
            }

            var keys = study.SweptKeys.Select(
                (key, index) => new IndexRow(key.Name, indices.FirstOrder[index], indices.Total[index])
            );
            return [.. keys.OrderByDescending(row => row.Total?.Value), new IndexRow(Chance, null, indices.Chance)];
        }
    }

    public string Summary => string.Join(' ', _sentences.All());

    public TextTable Table
    {
        get
        {
            List<IReadOnlyList<object>> lines = [];
            foreach (var row in Rows)
            {
                lines.Add([row.Key, SensitivitySentences.Share(row.First), SensitivitySentences.Share(row.Total)]);
            }

            return new TextTable(["key", "alone (first-order)", "in all (total)"], [.. lines]);
        }
    }

    public void Write(ResultsFolder runs, OutputFolder folder, CancellationToken cancellation)
    {
        var rows = Rows;
        Csv.Write(
            folder,
            OutputFiles.Sensitivity,
            ["key", .. IntervalColumns.Names("first_order"), .. IntervalColumns.Names("total")],
            rows.Select(
                object?[] (row) => [row.Key, .. IntervalColumns.Values(row.First), .. IntervalColumns.Values(row.Total)]
            )
        );

        var page = new Page(study.Name)
            .Paragraph($"{Findings.Design(runs.Design.Grid)}.", "faint")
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
                    [.. rows.Select(row => SensitivitySentences.AsShown(row.First)?.Times(100))]
                ),
                new(
                    Look.SeriesStyle("with its interactions (total)", 1, Look.Orange),
                    [.. rows.Select(row => SensitivitySentences.AsShown(row.Total)?.Times(100))]
                ),
            ];
            var figure = new Figure(
                "sensitivity",
                $"What explains {_sentences.Subject}",
                "Sobol indices with 95% intervals, over the sampled ranges only. Totals overlap, "
                    + "so they can add up to more than 100%. An estimate just beyond 0% or 100% is shown there, "
                    + "and one far beyond is left out. "
                    + "Chance is the variance that is left with every key fixed.",
                [new IntervalPanel("", "Share of the variance, %", [.. rows.Select(row => row.Key)], sets, 100)],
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

    private sealed record IndexRow(string Key, Measure? First, Measure? Total);
}
