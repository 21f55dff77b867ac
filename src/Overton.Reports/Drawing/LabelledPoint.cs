using Overton.Studies;

namespace Overton.Reports.Drawing;

/// <summary>A point with an interval each way, and a short label that is written beside it.</summary>
internal sealed record LabelledPoint(LegendEntry Style, string Label, Measure X, Measure Y);
