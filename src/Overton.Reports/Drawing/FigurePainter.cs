using System.Text;
using Overton.Reports.Text;
using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>Lays a figure out and paints it, the same for SVG and PNG.</summary>
internal sealed class FigurePainter
{
    private const float Edge = 14;
    private const float TitleHeight = 38;
    private const float LegendLine = 22;
    private const float LegendGap = 26;
    private const float SwatchWidth = 24;
    private const float TitleSize = 17;
    private const float PanelTitleSize = 14;
    private const float LabelSize = 13;
    private const float RightPadding = 18;
    private const float LonePanelStretch = 1.45f;
    private const int NarrowWidth = 760;
    private const int FullWidth = 1080;
    private const int LongestLegendName = 60;
    private const int MostPixels = 7_000_000;

    private readonly Figure _figure;
    private readonly List<PlacedEntry> _legend;
    private readonly float _top;
    private readonly float _panelHeight;

    public FigurePainter(Figure figure)
    {
        _figure = figure;
        Width = figure.Columns == 1 ? NarrowWidth : FullWidth;
        _legend = PlaceLegend(figure.Legend, Width);
        _top = _legend.Count == 0 ? TitleHeight : _legend[^1].Y + (LegendLine / 2);

        var stretch = figure.Panels is [not RowPanel] ? LonePanelStretch : 1;
        _panelHeight = figure.Panels.Max(panel => panel.Footer + (panel.Height * stretch));
        var rows = (figure.Panels.Count + figure.Columns - 1) / figure.Columns;
        Height = (int)(_top + (_panelHeight * rows) + 6);
    }

    public int Width { get; }

    public int Height { get; }

    public byte[] ToPng()
    {
        var scale = Math.Min(2, MathF.Sqrt((float)MostPixels / Width / Height));
        using var bitmap = new SKBitmap((int)(Width * scale), (int)(Height * scale), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(scale);
        Paint(canvas);
        using var pixels = bitmap.PeekPixels();
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 5))!;
        return data.ToArray();
    }

    public byte[] ToSvg()
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, Height), stream))
        {
            Paint(canvas);
        }

        // The view box lets it scale. Arial has the same widths, for readers without the font.
        stream.Position = 0;
        using var reader = new StreamReader(stream);
        using var edited = new MemoryStream((int)(stream.Length * 1.05));
        while (reader.ReadLine() is { } line)
        {
            var withFallback = line.Replace(
                $"font-family=\"{Look.FontName}\"",
                $"font-family=\"{Look.FontName}, Arial, Helvetica, sans-serif\""
            );
            var withViewBox = withFallback.Replace("<svg ", $"<svg viewBox=\"0 0 {Width} {Height}\" ");
            edited.Write(Encoding.UTF8.GetBytes(withViewBox + "\n"));
        }

        return edited.ToArray();
    }

    /// <summary>From left to right, on as many lines as it takes.</summary>
    private static List<PlacedEntry> PlaceLegend(IReadOnlyList<LegendEntry> legend, int figureWidth)
    {
        using var font = Font(LabelSize);
        List<PlacedEntry> placed = [];
        var x = Edge;
        var y = TitleHeight + (LegendLine / 2);
        foreach (var entry in legend)
        {
            var width = SwatchWidth + LegendGap + font.MeasureText(Say.Short(entry.Name, LongestLegendName));
            if (x > Edge && x + width > figureWidth)
            {
                x = Edge;
                y += LegendLine;
            }

            placed.Add(new PlacedEntry(entry, x, y));
            x += width;
        }

        return placed;
    }

    private static SKFont Font(float size) =>
        new(Look.Typeface, size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    /// <summary>A text that lacks room shrinks by up to a quarter, and is then cut.</summary>
    private static void Write(
        SKCanvas canvas,
        string text,
        float x,
        float y,
        float size,
        float room,
        SKTextAlign align = SKTextAlign.Left
    )
    {
        using var font = Font(size);
        var shrink = Math.Min(1, room / Math.Max(1, font.MeasureText(text)));
        font.Size = size * Math.Max(0.75f, shrink);
        var fits = font.BreakText(text, room + 1);
        using var paint = new SKPaint { Color = Look.Ink.ToSKColor(), IsAntialias = true };
        canvas.DrawText(fits < text.Length ? Say.Short(text, fits) : text, x, y, align, font, paint);
    }

    private static void PaintSwatch(SKCanvas canvas, LegendEntry entry, float x, float y)
    {
        using var paint = new SKPaint
        {
            Color = entry.Color.ToSKColor(),
            IsAntialias = true,
            StrokeWidth = 2,
        };
        if (entry.Swatch == Swatch.Box)
        {
            canvas.DrawRect(x, y - 7, SwatchWidth, 14, paint);
            paint.Color = Look.Faint.ToSKColor();
            paint.IsStroke = true;
            paint.StrokeWidth = 0.5f;
            canvas.DrawRect(x, y - 7, SwatchWidth, 14, paint);
            return;
        }

        var dashLength = entry.Swatch == Swatch.Dashes ? 6 : SwatchWidth;
        for (var dash = 0f; entry.Swatch != Swatch.Marker && dash < SwatchWidth; dash += dashLength + 3)
        {
            canvas.DrawLine(x + dash, y, x + dash + dashLength, y, paint);
        }

        using var markerPaint = ScottPlot.Paint.NewDisposablePaint();
        ScottPlot.Drawing.DrawMarker(
            canvas,
            markerPaint,
            new Pixel(x + (SwatchWidth / 2), y),
            new MarkerStyle(entry.Marker, 8, entry.Color)
        );
    }

    private static void Style(Plot plot)
    {
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Grid.MajorLineColor = Look.Rule;
        plot.Axes.Color(Look.Ink);
        plot.Axes.FrameColor(Look.Faint);
        plot.Axes.Top.FrameLineStyle.Width = 0;
        plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Axes.Bottom.MinorTickStyle.Length = 0;
        plot.Axes.Left.MinorTickStyle.Length = 0;
        plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { MinimumTickSpacing = 40 };
        plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { MinimumTickSpacing = 26 };
    }

    private static void PaintPanel(SKCanvas canvas, Panel panel, float width, float height)
    {
        using var plot = new Plot();
        Style(plot);
        plot.Layout.Fixed(new PixelPadding(panel.Margin, RightPadding, bottom: 50 + panel.Footer, top: 30));
        panel.Draw(plot);
        plot.Render(canvas, new PixelRect(0, width, height, 0));
        Write(canvas, panel.Title, panel.Margin, y: 22, PanelTitleSize, room: width - panel.Margin - 4);

        var middle = (panel.Margin + width - RightPadding) / 2;
        Write(canvas, panel.XLabel, middle, height - 12, LabelSize, room: width - panel.Margin, SKTextAlign.Center);

        // Once the canvas is turned, x runs up the page from its top.
        canvas.RotateDegrees(-90);
        var turnedMiddle = 10 - ((height - panel.Footer) / 2);
        Write(canvas, panel.YLabel, turnedMiddle, y: 20, LabelSize, room: height - 40, SKTextAlign.Center);
    }

    private void Paint(SKCanvas canvas)
    {
        canvas.Clear(SKColors.White);
        Write(canvas, _figure.Title, Edge, y: 26, TitleSize, room: Width - (2 * Edge));
        foreach (var (entry, x, y) in _legend)
        {
            PaintSwatch(canvas, entry, x, y);
            Write(canvas, Say.Short(entry.Name, LongestLegendName), x + SwatchWidth + 6, y + 4.5f, LabelSize, Width);
        }

        var width = (Width - Edge) / _figure.Columns;
        foreach (var (index, panel) in _figure.Panels.Index())
        {
            var saved = canvas.Save();
            var column = index % _figure.Columns;
            var row = index / _figure.Columns;
            canvas.Translate((Edge / 2) + (column * width), _top + (row * _panelHeight));
            PaintPanel(canvas, panel, width, _panelHeight);
            canvas.RestoreToCount(saved);
        }
    }

    private sealed record PlacedEntry(LegendEntry Entry, float X, float Y);
}
