namespace Overton.Studies.Statistics;

/// <summary>Shares of an outcome's variance: each key's alone and in all, and the part that no key explains.</summary>
internal sealed record SobolIndices(IReadOnlyList<Measure> FirstOrder, IReadOnlyList<Measure> Total, Measure Chance);
