using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>Joins stored runs to the statistics, which know nothing of folders.</summary>
internal static class StoredPools
{
    /// <summary>
    /// One arm over these cells, paired with the baseline; its mean is that of the measure, if one is given.
    /// </summary>
    public static Pool PoolOf(
        this RunStore store,
        IEnumerable<int> cells,
        int arm,
        Func<RunResult, double?>? measure = null
    ) => new(cells.Select(cell => PairsOf(store, cell, arm)), store.Scenario.Replicates, measure);

    public static LeverCosts CostsOf(this RunStore store, IEnumerable<int> cells, int arm) =>
        new(cells.SelectMany(cell => PairsOf(store, cell, arm)));

    private static IEnumerable<RunPair> PairsOf(RunStore store, int cell, int arm) =>
        arm == 0
            ? store.Runs(cell, 0).Select(run => new RunPair(run, null))
            : store.Runs(cell, arm).Zip(store.Runs(cell, 0), (run, baseline) => new RunPair(run, baseline));
}
