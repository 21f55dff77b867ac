using Overton.Reports.Text;

namespace Overton.Reports.Drawing;

/// <summary>Keeps a figure's panels and cases apart where their names are too long to draw.</summary>
internal static class ShortTitles
{
    private const int LongestTitle = 80;
    private const int MostInKey = 12;

    /// <summary>The same figure with titles that fit, and a caption that gives each shortened name in full.</summary>
    public static Figure Of(Figure figure)
    {
        var titles = ShortName.Of([.. figure.Panels.Select(panel => panel.Title)], LongestTitle);
        var shortened = titles
            .Concat(figure.Panels.SelectMany(panel => panel.AxisNames))
            .Where(name => name.Drawn != name.Full)
            .Distinct()
            .Select(name => $"“{name.Drawn}” is {name.Full}")
            .ToList();
        var key = shortened.Count switch
        {
            0 => null,
            > MostInKey => "The figure's CSV has the names in full.",
            _ => $"In full, {string.Join("; ", shortened)}.",
        };
        return figure with
        {
            Caption = Say.Sentences(figure.Caption, key),
            Panels = [.. figure.Panels.Zip(titles, (panel, title) => panel with { Title = title.Drawn })],
        };
    }
}
