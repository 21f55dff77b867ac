using Overton.Studies;

namespace Overton.Reports.Drawing;

/// <summary>Values drawn in one style. A point is null where it is undefined.</summary>
internal sealed record Series(LegendEntry Style, IReadOnlyList<Measure?> Points)
{
    /// <summary>The key along the axis does not apply to it, so it is one level.</summary>
    public bool IsReference { get; init; }
}
