namespace Overton.Studies.Statistics;

/// <summary>
/// What is independent in a study, and so what an interval counts: its replicates, or their blocks where they share
/// their threads. Every interval must be given one, since taking blocks for replicates would narrow it in silence.
/// </summary>
internal sealed record Units(int Replicates, int ReplicatesPerBlock)
{
    /// <summary>Beyond this, units are joined in equal sets, which bounds time and memory.</summary>
    private const int MostSets = 1000;

    public bool AreBlocks => ReplicatesPerBlock > 1;

    public string Noun => AreBlocks ? "block" : "replicate";

    public int Sets => Math.Min(Replicates, MostSets);

    public static Units Independent(int replicates) => new(replicates, 1);

    /// <summary>Both count from 0.</summary>
    public int UnitOf(int replicate) => replicate / ReplicatesPerBlock;

    public int SetOf(int replicate) => UnitOf(replicate) % Sets;
}
