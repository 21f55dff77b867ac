namespace Overton.Reports.Charts;

/// <summary>One panel among several: the cell whose other values it keeps, and those values in words.</summary>
internal sealed record Facet(int Cell, string Title);
