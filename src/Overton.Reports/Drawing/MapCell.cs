using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>A colour for the eye, a value for the CSV, and perhaps a few characters written on it.</summary>
internal sealed record MapCell(Color Color, object? Value, string? Text = null)
{
    /// <summary>Where two outcomes tie, the other's colour fills half of the cell.</summary>
    public Color? Tie { get; init; }
}
