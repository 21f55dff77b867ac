namespace Overton.Studies.Statistics;

/// <summary>
/// Shares of an outcome's variance: each key's alone and in all, and the part that no key explains. Intervals lie
/// within 0 and 1, as a share does; an estimate need not.
/// </summary>
internal sealed record SobolIndices(IReadOnlyList<Measure> FirstOrder, IReadOnlyList<Measure> Total, Measure Chance)
{
    /// <summary>The key whose total is clearly greater than every other's, if there is one.</summary>
    public int? Leader { get; init; }
}
