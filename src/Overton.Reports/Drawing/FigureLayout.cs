namespace Overton.Reports.Drawing;

/// <summary>
/// Where the parts of a figure go at some width, in the units of its font sizes. A narrow figure has fewer columns and
/// more lines of text.
/// </summary>
internal sealed class FigureLayout
{
    public const float Edge = 14;
    public const float SwatchWidth = 24;
    public const float RightPadding = 18;

    private const float TitleHeight = 38;
    private const float LegendLine = 22;
    private const float LegendGap = 26;
    private const float PlainHeader = 30;
    private const float LonePanelStretch = 1.45f;
    private const int PhoneWidth = 444;
    private const int NarrowWidth = 760;
    private const int FullWidth = 1080;
    private const int LeastStretchedWidth = 600;
    private const int MostLines = 4;
    private const double SmallestTextInPoints = 6.5;

    private FigureLayout(Figure figure, int width)
    {
        Width = width;
        Columns = ColumnsOf(figure, width - Edge);
        Title = Lettering.Wrap(figure.Title, Lettering.TitleSize, width - (2 * Edge), MostLines);
        var belowTitle = Title.Count == 0 ? Edge / 2 : TitleHeight + Beyond(Title.Count, Lettering.TitleSize);
        Legend = PlaceLegend(figure.Legend, belowTitle);
        Top = Legend.Count == 0 ? belowTitle : Legend[^1].Y + (LegendLine / 2);

        Header = figure.Panels.Max(panel => PlainHeader + ExtraHeaderOf(panel));
        LabelOverflow = figure.Panels.Max(panel => Beyond(XLabelOf(panel).Count, Lettering.LabelSize));
        var stretch = figure.Panels is [not RowPanel] && width >= LeastStretchedWidth ? LonePanelStretch : 1;
        var plainHeight = figure.Panels.Max(panel => panel.Footer + (panel.Height * stretch));
        PanelHeight = plainHeight + (Header - PlainHeader) + LabelOverflow;
        var rows = (figure.Panels.Count + Columns - 1) / Columns;
        Height = (int)(Top + (PanelHeight * rows) + 6);
    }

    public int Width { get; }

    public int Height { get; }

    public int Columns { get; }

    public IReadOnlyList<string> Title { get; }

    public IReadOnlyList<PlacedEntry> Legend { get; }

    /// <summary>Where the panels begin.</summary>
    public float Top { get; }

    public float PanelWidth => (Width - Edge) / Columns;

    public float PanelHeight { get; }

    /// <summary>The room above each plot, for its title and note.</summary>
    public float Header { get; }

    /// <summary>The room below each plot for the lines of its axis label after the first.</summary>
    public float LabelOverflow { get; }

    public static FigureLayout ForScreen(Figure figure) => new(figure, ScreenWidthOf(figure));

    /// <summary>The same as for a journal's column of 85 mm.</summary>
    public static FigureLayout ForPhone(Figure figure) => new(figure, PhoneWidth);

    /// <summary>As wide as it can be while its smallest text stays legible on a page of this width.</summary>
    public static FigureLayout ForPrint(Figure figure, double widthInPoints)
    {
        var widest = (int)(widthInPoints / SmallestTextInPoints * Lettering.SmallestSize);
        return new FigureLayout(figure, Math.Min(widest, ScreenWidthOf(figure)));
    }

    /// <summary>Above the plot, unless that leaves too little room.</summary>
    public float TitleIndentOf(Panel panel) => PanelWidth - panel.Margin < 260 ? Edge : panel.Margin;

    public List<string> TitleOf(Panel panel) =>
        Lettering.Wrap(panel.Title, Lettering.PanelTitleSize, TitleRoomOf(panel), MostLines);

    public List<string> NoteOf(Panel panel) =>
        Lettering.Wrap(panel.Note, Lettering.SmallestSize, TitleRoomOf(panel), MostLines);

    public List<string> XLabelOf(Panel panel) =>
        Lettering.Wrap(panel.XLabel, Lettering.LabelSize, PanelWidth - panel.Margin, MostLines);

    private static int ScreenWidthOf(Figure figure) => figure.Columns == 1 ? NarrowWidth : FullWidth;

    private static float Beyond(int lines, float size) => Math.Max(0, lines - 1) * Lettering.LineHeight(size);

    private static int ColumnsOf(Figure figure, float room)
    {
        var fitting = (int)(room / figure.Panels.Max(panel => panel.LeastWidth));
        if (fitting >= figure.Columns || figure.Columns == 1)
        {
            return figure.Columns;
        }

        // Panels in fours often come in pairs, which three columns would part.
        return Math.Clamp(fitting, 1, 2);
    }

    private float TitleRoomOf(Panel panel) => PanelWidth - TitleIndentOf(panel) - 4;

    private float ExtraHeaderOf(Panel panel) =>
        Beyond(TitleOf(panel).Count, Lettering.PanelTitleSize)
        + (NoteOf(panel).Count * Lettering.LineHeight(Lettering.SmallestSize));

    /// <summary>From left to right, on as many lines as it takes.</summary>
    private List<PlacedEntry> PlaceLegend(IReadOnlyList<LegendEntry> legend, float top)
    {
        List<PlacedEntry> placed = [];
        var x = Edge;
        var y = top + (LegendLine / 2);
        foreach (var entry in legend)
        {
            var room = Width - (2 * Edge) - SwatchWidth;
            var name = string.Concat(Lettering.Wrap(entry.Name, Lettering.LabelSize, room, mostLines: 1));
            var width = SwatchWidth + LegendGap + Lettering.WidthOf(name, Lettering.LabelSize);
            if (x > Edge && x + width > Width)
            {
                x = Edge;
                y += LegendLine;
            }

            placed.Add(new PlacedEntry(entry with { Name = name }, x, y));
            x += width;
        }

        return placed;
    }

    internal sealed record PlacedEntry(LegendEntry Entry, float X, float Y);
}
