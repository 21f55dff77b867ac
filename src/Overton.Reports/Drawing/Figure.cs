using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Reports.Drawing;

/// <summary>
/// Panels of one kind under a title and a legend. The id names its files, and never comes from a user's text.
/// </summary>
internal sealed record Figure(
    string Id,
    string Title,
    string Caption,
    IReadOnlyList<Panel> Panels,
    params IReadOnlyList<LegendEntry> Legend
)
{
    /// <summary>Of a PDF, in millimetres: about that of a journal's page of text.</summary>
    public const double DefaultWidth = 170;

    private const string SvgType = "image/svg+xml";

    public int Columns { get; init; } =
        Panels.Count switch
        {
            1 => 1,
            2 or 4 => 2,
            8 or > 12 => 4,
            _ => 3,
        };

    /// <summary>The study's arms in order, so that one drawn as a number has the same one in each figure.</summary>
    public IReadOnlyList<string> ArmNames { get; init; } = [];

    /// <summary>Where panels fill several figures, those after the first are numbered.</summary>
    public static string PageId(string id, int page) => page == 0 ? id : $"{id}-{page + 1}";

    /// <summary>
    /// Writes the figure as SVG, PNG and PDF with its numbers as CSV, and gives the forms that suit a page.
    /// </summary>
    public FigureImage Save(OutputFolder folder)
    {
        var key = new NameKey(ArmNames);
        var titled = folder.Figures.HasTitles ? this : this with { Title = "" };
        var drawn = ShortTitles.Of(titled.Relabelled(key.Relabel));
        var caption = folder.Figures.HasTitles ? drawn.Caption : $"{AsSentence(Title)} {drawn.Caption}";
        caption += key.IsUsed ? $" {key.Sentence}" : "";
        var painter = new FigurePainter(drawn, FigureLayout.ForScreen(drawn));
        var svg = painter.ToSvg();
        var png = painter.ToPng();
        var pdf = FigurePainter.ToPdf(drawn, folder.Figures.Width ?? DefaultWidth);
        var path = $"{OutputFiles.Figures}/{Id}";
        folder.Write(path + ".svg", file => file.Write(svg));
        folder.Write(path + ".png", file => file.Write(png));
        folder.Write(path + ".pdf", file => file.Write(pdf));
        WriteNumbers(folder, path + ".csv", key);
        var shading = WithPanelTitles(panel => panel.Shading.SelectMany(row => row.Rows)).ToList();
        if (shading.Count > 0)
        {
            Csv.Write(folder, $"{path}-in-force.csv", ["panel", .. ForceRow.Columns], shading);
            caption += $" The shading is listed in {path}-in-force.csv.";
        }

        var narrow = new FigurePainter(drawn, FigureLayout.ForPhone(drawn));
        var isDense = Panels.Any(panel => panel.Dense);
        return new FigureImage(
            Id,
            Title,
            caption,
            isDense ? new("image/png", png, painter.Width) : new(SvgType, svg, painter.Width),
            isDense ? new("image/jpeg", narrow.ToJpeg(), narrow.Width) : new(SvgType, narrow.ToSvg(), narrow.Width)
        );
    }

    private static string AsSentence(string title) => title.EndsWith('?') ? title : title + ".";

    /// <summary>The labels of those texts of a row that are not drawn as they stand.</summary>
    private static string LabelsIn(object?[] row, NameKey key)
    {
        var relabelled = row.OfType<string>().Where(text => key.Relabel(text) != text);
        return string.Join("; ", relabelled.Select(key.Relabel));
    }

    private Figure Relabelled(Func<string, string> relabel) =>
        this with
        {
            Title = relabel(Title),
            Legend = [.. Legend.Select(entry => entry with { Name = relabel(entry.Name) })],
            Panels = [.. Panels.Select(panel => panel.Relabelled(relabel))],
        };

    private IEnumerable<object?[]> WithPanelTitles(Func<Panel, IEnumerable<object?[]>> rowsOf) =>
        Panels.SelectMany(panel => rowsOf(panel).Select(object?[] (row) => [panel.Title, .. row]));

    private void WriteNumbers(OutputFolder folder, string path, NameKey key)
    {
        List<string> header = ["panel", .. Panels[0].Columns];
        var rows = WithPanelTitles(panel => panel.Rows);
        if (key.IsUsed)
        {
            header.Add("drawn_as");
            rows = rows.Select(object?[] (row) => [.. row, LabelsIn(row, key)]);
        }

        Csv.Write(folder, path, [.. header], rows);
    }
}
