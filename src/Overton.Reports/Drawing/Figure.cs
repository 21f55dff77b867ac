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
    IReadOnlyList<LegendEntry> Legend
)
{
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
    /// Writes the figure as SVG and PNG with its numbers as CSV, and gives the form that suits a page.
    /// </summary>
    public FigureImage Save(OutputFolder folder)
    {
        var painter = new FigurePainter(this);
        var svg = painter.ToSvg();
        var png = painter.ToPng();
        var path = $"{OutputFiles.Figures}/{Id}";
        folder.Write(path + ".svg", file => file.Write(svg));
        folder.Write(path + ".png", file => file.Write(png));
        Csv.Write(
            folder,
            path + ".csv",
            ["panel", .. Panels[0].Columns],
            Panels.SelectMany(panel => panel.Rows.Select(object?[] (row) => [panel.Title, .. row]))
        );
        return Panels.Any(panel => panel.Dense)
            ? new(Id, Title, Caption, "image/png", png, painter.Width)
            : new(Id, Title, Caption, "image/svg+xml", svg, painter.Width);
    }
}
