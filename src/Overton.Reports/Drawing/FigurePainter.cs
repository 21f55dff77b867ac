using System.Text;
using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>Paints a figure where its layout says, the same for every format.</summary>
internal sealed class FigurePainter(Figure figure, FigureLayout layout)
{
    private const float SwatchWidth = FigureLayout.SwatchWidth;
    private const int MostPixels = 7_000_000;

    /// <summary>In dots an inch. A page's size is rounded to it.</summary>
    private const float PdfGrid = 720;
    private const double PointsPerMillimetre = 72 / 25.4;

    public int Width => layout.Width;

    private int Height => layout.Height;

    /// <summary>One page with the font embedded, laid out afresh for its width.</summary>
    public static byte[] ToPdf(Figure figure, double widthInMillimetres)
    {
        var width = widthInMillimetres * PointsPerMillimetre;
        var layout = FigureLayout.ForPrint(figure, width);
        var scale = (float)(width / layout.Width);
        using var stream = new MemoryStream();
        using (var document = SKDocument.CreatePdf(stream, PdfGrid))
        {
            var canvas = document.BeginPage((float)width, scale * layout.Height);
            canvas.Scale(scale);
            new FigurePainter(figure, layout).Paint(canvas);
            document.EndPage();
            document.Close();
        }

        return stream.ToArray();
    }

    public byte[] ToPng() =>
        ToBitmap(pixels => pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 5))!);

    /// <summary>Smaller and quicker than a PNG, for a picture that only a page holds.</summary>
    public byte[] ToJpeg() => ToBitmap(pixels => pixels.Encode(SKEncodedImageFormat.Jpeg, quality: 75)!);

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

            // Skia ends each list of letters' positions with a comma, and Firefox then ignores the list.
            var withValidLists = line.Contains("<text ") ? withViewBox.Replace(", \"", "\"") : withViewBox;
            edited.Write(Encoding.UTF8.GetBytes(withValidLists + "\n"));
        }

        return edited.ToArray();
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

    /// <summary>A plot's first rendering paints everything twice, so that one is thrown away.</summary>
    private static void RenderOnce(Plot plot, SKCanvas canvas, PixelRect area)
    {
        var plottables = plot.GetPlottables().ToList();
        plottables.ForEach(plottable => plottable.IsVisible = false);
        using var nowhere = new SKNoDrawCanvas((int)area.Width, (int)area.Height);
        plot.Render(nowhere, area);
        plottables.ForEach(plottable => plottable.IsVisible = true);
        plot.Render(canvas, area);
    }

    private byte[] ToBitmap(Func<SKPixmap, SKData> encode)
    {
        var scale = Math.Min(2, MathF.Sqrt((float)MostPixels / Width / Height));
        using var bitmap = new SKBitmap((int)(Width * scale), (int)(Height * scale), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(scale);
        Paint(canvas);
        using var pixels = bitmap.PeekPixels();
        using var data = encode(pixels);
        return data.ToArray();
    }

    private void PaintPanel(SKCanvas canvas, Panel panel)
    {
        var footer = 50 + panel.Footer + layout.LabelOverflow;
        using var plot = new Plot();
        Style(plot);
        plot.Layout.Fixed(new PixelPadding(panel.Margin, FigureLayout.RightPadding, footer, layout.Header));
        panel.Draw(plot);
        RenderOnce(plot, canvas, new PixelRect(0, layout.PanelWidth, layout.PanelHeight, 0));

        var title = layout.TitleOf(panel);
        var indent = layout.TitleIndentOf(panel);
        Lettering.Write(canvas, title, new SKPoint(indent, 22), Lettering.PanelTitleSize);
        var belowTitle = new SKPoint(indent, 21 + (title.Count * Lettering.LineHeight(Lettering.PanelTitleSize)));
        Lettering.Write(canvas, layout.NoteOf(panel), belowTitle, Lettering.SmallestSize, color: Look.Faint);

        var middle = (panel.Margin + layout.PanelWidth - FigureLayout.RightPadding) / 2;
        var belowPlot = new SKPoint(middle, layout.PanelHeight - layout.LabelOverflow - 12);
        Lettering.Write(canvas, layout.XLabelOf(panel), belowPlot, Lettering.LabelSize, SKTextAlign.Center);

        // Once the canvas is turned, x runs up the page from its top.
        canvas.RotateDegrees(-90);
        var plotHeight = layout.PanelHeight - layout.Header - footer;
        var label = Lettering.Wrap(panel.YLabel, Lettering.LabelSize, room: plotHeight + 12, mostLines: 2);
        var besidePlot = new SKPoint(-layout.Header - (plotHeight / 2), label.Count > 1 ? 9 : 20);
        Lettering.Write(canvas, label, besidePlot, Lettering.LabelSize, SKTextAlign.Center);
    }

    private void Paint(SKCanvas canvas)
    {
        canvas.Clear(SKColors.White);
        Lettering.Write(canvas, layout.Title, new SKPoint(FigureLayout.Edge, 26), Lettering.TitleSize);
        foreach (var (entry, x, y) in layout.Legend)
        {
            PaintSwatch(canvas, entry, x, y);
            Lettering.Write(canvas, [entry.Name], new SKPoint(x + SwatchWidth + 6, y + 4.5f), Lettering.LabelSize);
        }

        foreach (var (index, panel) in figure.Panels.Index())
        {
            var saved = canvas.Save();
            var left = (FigureLayout.Edge / 2) + (index % layout.Columns * layout.PanelWidth);
            var top = layout.Top + (index / layout.Columns * layout.PanelHeight);
            canvas.Translate(left, top);
            PaintPanel(canvas, panel);
            canvas.RestoreToCount(saved);
        }
    }
}
