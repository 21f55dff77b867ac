using Overton.Studies;

namespace Overton.Reports.Drawing;

/// <summary>A point with an interval each way. The cell, from 1, and its settings are for the CSV.</summary>
internal sealed record ScatterPoint(LegendEntry Style, int Cell, string Settings, Measure X, Measure Y, bool IsRinged)
{
    /// <summary>Written beside it, unless it is empty.</summary>
    public string Label { get; init; } = "";
}
