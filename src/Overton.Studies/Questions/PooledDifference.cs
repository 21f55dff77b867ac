using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>A difference over all cells, and which way it goes in each of them.</summary>
internal sealed record PooledDifference(Difference Difference, CellSigns Signs);
