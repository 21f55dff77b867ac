using Overton.Studies.Scenarios;

namespace Overton.Studies.Search;

/// <summary>
/// Shares out a search's runs in one cell: a quarter to scan, a fifth and what is left over to the last heat, and the
/// rest to generations. It is the same on every machine, whatever its lanes.
/// </summary>
internal sealed class RacePlan
{
    private const int Lanes = 16;
    private const int MostGenerations = 10;
    private const int MostInScan = 256;
    private const int MostInGeneration = 128;
    private const int ReplicatesInScan = 2;
    private const int ReplicatesInGeneration = 3;

    public RacePlan(SearchQuestion question, int cells)
    {
        Runs = (question.Budget / cells) - (int)question.RunsToConfirmInACell;
        var toScan = Runs / 4;
        var toBreed = Runs - toScan - (Runs / 5);
        Generations = Math.Clamp(toBreed / (2 * Lanes), 1, MostGenerations);
        Scan = HeatOf(toScan, ReplicatesInScan, MostInScan);
        Generation = HeatOf(toBreed / Generations, ReplicatesInGeneration, MostInGeneration);
    }

    /// <summary>With the baseline, these fill the widest lanes.</summary>
    public static int InLastHeat => Lanes - 1;

    /// <summary>All that may be spent before the confirmation.</summary>
    public int Runs { get; }

    public Heat Scan { get; }

    public Heat Generation { get; }

    public int Generations { get; }

    /// <summary>The scan, the generations and the last heat.</summary>
    public int Rounds => Generations + 2;

    private static Heat HeatOf(int runs, int replicates, int mostLanes)
    {
        var lanes = Math.Clamp(runs / replicates / Lanes * Lanes, Lanes, mostLanes);
        return new Heat(lanes - 1, runs);
    }

    /// <summary>The most candidates of a round, and the most runs that it may take.</summary>
    public sealed record Heat(int Candidates, int Runs);
}
