using System.Text;
using Overton.Reports.Text;
using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>Lays a figure out and paints it, the same for SVG and PNG.</summary>
internal sealed class FigurePainter
{
    private const float Edge = 14,
        TitleHeight = 38,
        LegendLine = 22,
        SwatchWidth = 24;
    private const int MostPixels = 7_000_000;

    private readonly Figure _figure;
    private readonly List<(LegendEntry Entry, float X, float Y)> _legend = [];
    private readonly float _top,
        _panelHeight;

    public FigurePainter(Figure figure)
    {
        _figure = figure;
        Width = figure.Columns == 1 ? 760 : 1080;
        using var font = Font(13);
        var (x, y) = (Edge, TitleHeight + (LegendLine / 2));
        foreach (var entry in figure.Legend)
        {
            var width = SwatchWidth + 26 + font.MeasureText(Say.Short(entry.Name, 60));
            (x, y) = x > Edge && x + width > Width ? (Edge, y + LegendLine) : (x, y);
            _legend.Add((entry, x, y));
            x += width;
        }

        _top = figure.Legend.Count == 0 ? TitleHeight : y + (LegendLine / 2);
        _panelHeight = figure.Panels.Max(panel =>
            panel.Footer + (panel.Height * (figure.Panels.Count == 1 && panel is not RowPanel ? 1.45f : 1))
        );
        Height = (int)(_top + (_panelHeight * ((figure.Panels.Count + figure.Columns - 1) / figure.Columns)) + 6);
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
            edited.Write(
                Encoding.UTF8.GetBytes(
                    line.Replace(
                            $"font-family=\"{Look.FontName}\"",
                            $"font-family=\"{Look.FontName}, Arial, Helvetica, sans-serif\""
                        )
                        .Replace("<svg ", $"<svg viewBox=\"0 0 {Width} {Height}\" ") + "\n"
                )
            );
        }

        return edited.ToArray();
    }

    private static SKFont Font(float size) =>
        new(Look.Typeface, size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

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
        font.Size = Math.Max(0.75f * size, size * Math.Min(1, room / Math.Max(1, font.MeasureText(text))));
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
            (paint.Color, paint.IsStroke, paint.StrokeWidth) = (Look.Faint.ToSKColor(), true, 0.5f);
            canvas.DrawRect(x, y - 7, SwatchWidth, 14, paint);
            return;
        }

        for (var dash = 0f; dash < SwatchWidth; dash += entry.Swatch == Swatch.Dashes ? 9 : SwatchWidth)
        {
            canvas.DrawLine(x + dash, y, x + dash + (entry.Swatch == Swatch.Dashes ? 6 : SwatchWidth), y, paint);
        }

        using var markerPaint = ScottPlot.Paint.NewDisposablePaint();
        ScottPlot.Drawing.DrawMarker(
            canvas,
            markerPaint,
            new Pixel(x + (SwatchWidth / 2), y),
            new MarkerStyle(entry.Marker, 8, entry.Color)
        );
    }

    private static void PaintPanel(SKCanvas canvas, Panel panel, float width, float height)
    {
        using var plot = new Plot();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Grid.MajorLineColor = Look.Rule;
        plot.Axes.Color(Look.Ink);
        plot.Axes.FrameColor(Look.Faint);
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Axes.Bottom.MinorTickStyle.Length = plot.Axes.Left.MinorTickStyle.Length = 0;
        plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { MinimumTickSpacing = 40 };
        plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { MinimumTickSpacing = 26 };
        plot.Layout.Fixed(new PixelPadding(panel.Margin, 18, 50 + panel.Footer, 30));
        panel.Draw(plot);
        plot.Render(canvas, new PixelRect(0, width, height, 0));
        Write(canvas, panel.Title, panel.Margin, 22, 14, width - panel.Margin - 4);
        Write(
            canvas,
            panel.XLabel,
            (panel.Margin + width - 18) / 2,
            height - 12,
            13,
            width - panel.Margin,
            SKTextAlign.Center
        );
        canvas.RotateDegrees(-90);
        Write(canvas, panel.YLabel, 10 - ((height - panel.Footer) / 2), 20, 13, height - 40, SKTextAlign.Center);
    }

    private void Paint(SKCanvas canvas)
    {
        canvas.Clear(SKColors.White);
        Write(canvas, _figure.Title, Edge, 26, 17, Width - (2 * Edge));
        foreach (var (entry, x, y) in _legend)
        {
            PaintSwatch(canvas, entry, x, y);
            Write(canvas, Say.Short(entry.Name, 60), x + SwatchWidth + 6, y + 4.5f, 13, Width);
        }

        var width = (Width - Edge) / _figure.Columns;
        foreach (var (index, panel) in _figure.Panels.Index())
        {
            var saved = canvas.Save();
            canvas.Translate(
                (Edge / 2) + (index % _figure.Columns * width),
                _top + (index / _figure.Columns * _panelHeight)
            );
            PaintPanel(canvas, panel, width, _panelHeight);
            canvas.RestoreToCount(saved);
        }
    }
}
