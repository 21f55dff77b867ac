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
    ) => new(cells.Select(cell => PairsOf(store, cell, arm)), store.Scenario.Units, measure);

    public static LeverCosts CostsOf(this RunStore store, IEnumerable<int> cells, int arm) =>
        new(cells.SelectMany(cell => PairsOf(store, cell, arm)), store.Scenario.Units);

    /// <summary>Whether the arm makes more or fewer of one cell's runs end runaway.</summary>
    public static SignTest SignTestOf(this RunStore store, int cell, int arm) =>
        SignTest.Of(PairsOf(store, cell, arm).Select(ChangeIn), store.Scenario.Units);

    private static int ChangeIn(RunPair pair) =>
        pair is ({ } run, { } baseline)
            ? SignTest.Change(baseline.Outcome == Outcome.Runaway, run.Outcome == Outcome.Runaway)
            : 0;

    private static IEnumerable<RunPair> PairsOf(RunStore store, int cell, int arm) =>
        arm == 0
            ? store.Runs(cell, 0).Select(run => new RunPair(run, null))
            : store.Runs(cell, arm).Zip(store.Runs(cell, 0), (run, baseline) => new RunPair(run, baseline));
}
