using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>Puts Sobol indices into words, a table and a page.</summary>
internal sealed class SensitivityReport(Scenario study, SobolIndices? indices)
{
    private const string Chance = "(chance)";

    public static IReadOnlyList<string> Files { get; } =
    [OutputFiles.Sensitivity, OutputFiles.Page, .. OutputFiles.OfFigure("sensitivity")];

    private string Subject => $"{study.Sensitivity.Measure} in the arm “{study.Arms[study.Sensitivity.Arm].Name}”";

    /// <summary>
    /// The keys from the most important down, then chance, which has no first-order index of its own here.
    /// </summary>
    private List<IndexRow> Rows
    {
        get
        {
            if (indices is null)
            {
                return [];
            }

            var keys = study.SweptKeys.Select(
                (key, index) => new IndexRow(key.Name, indices.FirstOrder[index], indices.Total[index])
            );
            return [.. keys.OrderByDescending(row => row.Total?.Value), new IndexRow(Chance, null, indices.Chance)];
        }
    }

    public string Summary =>
        indices is null
            ? $"The measure, {Subject}, is the same in every run, so there is no variance to explain. "
                + "Widen the ranges, or choose another measure."
            : $"Of the variance of {Subject}, {Rows[0].Key} has a hand in the most: {Say.Percent(Rows[0].Total)}. "
                + $"Chance between replicates makes up {Say.Percent(indices.Chance)}.";

    public TextTable Table =>
        new(
            ["key", "alone (first-order)", "in all (total)"],
            [.. Rows.Select(IReadOnlyList<object> (row) => [row.Key, Say.Percent(row.First), Say.Percent(row.Total)])]
        );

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
            .List([new ListItem(Summary, "")])
            .Paragraph($"{Page.ModelCaveat} {Page.ExtensionCaveat}", "note");
        if (indices is not null)
        {
            Series[] sets =
            [
                new(
                    Look.SeriesStyle("alone (first-order)", 0, Look.Blue),
                    [.. rows.Select(row => row.First?.Times(100))]
                ),
                new(
                    Look.SeriesStyle("with its interactions (total)", 1, Look.Orange),
                    [.. rows.Select(row => row.Total?.Times(100))]
                ),
            ];
            var figure = new Figure(
                "sensitivity",
                $"What explains {Subject}",
                "Sobol indices with 95% intervals, over the sampled ranges only. Totals overlap, "
                    + "so they can add up to more than 100%; an estimate near 0 can fall below it. "
                    + "Chance is the variance that is left with every key fixed.",
                [new IntervalPanel("", "Share of the variance, %", [.. rows.Select(row => row.Key)], sets)],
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
