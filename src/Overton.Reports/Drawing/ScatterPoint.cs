using Overton.Studies;

namespace Overton.Reports.Drawing;

/// <summary>A point with an interval each way. The cell, from 1, and its settings are not drawn.</summary>
internal sealed record ScatterPoint(LegendEntry Style, int Cell, string Settings, Measure X, Measure Y, bool IsRinged);
