using ScottPlot;

namespace Overton.Reports.Drawing;

internal enum Swatch
{
    Box,
    Line,
    Dashes,
    Marker,
}

internal sealed record LegendEntry(
    string Name,
    Color Color,
    Swatch Swatch = Swatch.Box,
    MarkerShape Marker = MarkerShape.None
);
