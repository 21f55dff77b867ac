namespace Overton.Studies.Statistics;

/// <summary>
/// What is independent in a study, and so what an interval counts: its replicates, or their blocks where they share
/// their threads. Every interval must be given one, since taking blocks for replicates would narrow it in silence.
/// </summary>
internal sealed record Units(int Replicates, int ReplicatesPerBlock)
{
    /// <summary>Beyond this, units are joined in equal sets, which bounds time and memory.</summary>
    private const int MostSets = 1000;

    /// <summary>
    /// Under a sample, the point of each cell that is pooled, in their order. The points were drawn too, so they are
    /// units as well.
    /// </summary>
    public IReadOnlyList<int>? Points { get; init; }

    public int PointSets => Points is null ? 0 : Math.Min(Points.Max() + 1, MostSets);

    public bool AreBlocks => ReplicatesPerBlock > 1;

    public string Noun => AreBlocks ? "block" : "replicate";

    public int Sets => Math.Min(Replicates, MostSets);

    public static Units Independent(int replicates) => new(replicates, 1);

    /// <summary>Both count from 0.</summary>
    public int UnitOf(int replicate) => replicate / ReplicatesPerBlock;

    public int SetOf(int replicate) => UnitOf(replicate) % Sets;

    public int? PointSetOf(int cell) => Points?[cell] % MostSets;

    /// <summary>
    /// Half the width of an interval over both kinds of unit, from that over each alone. Both hold the part that single
    /// runs add, so that is taken out once (Cameron, Gelbach and Miller).
    /// </summary>
    public static double OverBoth(double overReplicates, double overPoints, double overRuns)
    {
        var both = Math.Sqrt(
            Math.Max(0, (overReplicates * overReplicates) + (overPoints * overPoints) - (overRuns * overRuns))
        );
        return Math.Max(both, Math.Max(overReplicates, overPoints));
    }
}
