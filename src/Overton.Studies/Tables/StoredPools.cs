using System.Runtime.CompilerServices;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>Joins stored runs to the statistics, which know nothing of folders.</summary>
internal static class StoredPools
{
    private static readonly ConditionalWeakTable<RunStore, Verdict?[]> Verdicts = [];

    /// <summary>
    /// One arm over these cells, paired with the baseline; its mean is that of the measure, if one is given.
    /// </summary>
    public static Pool PoolOf(this RunStore store, IEnumerable<int> cells, int arm, Measurand? measure = null) =>
        store.PairsOf(cells, arm).Pool(measure);

    public static LeverCosts CostsOf(this RunStore store, IEnumerable<int> cells, int arm) =>
        new(store.PairsOf(cells, arm).Pairs, store.Scenario.Units);

    /// <summary>The baseline is paired with nothing, unless it is set against another arm.</summary>
    public static PairedRuns PairsOf(this RunStore store, IEnumerable<int> cells, int arm, int against = 0)
    {
        List<int> pooled = [.. cells];
        return new PairedRuns(pooled, cell => PairsIn(store, cell, arm, against), store.Grid.UnitsOver(pooled));
    }

    /// <summary>
    /// Over all of the arm's different settings. It takes several passes, and so is made once for all who ask.
    /// </summary>
    public static Verdict VerdictOf(this RunStore store, int arm)
    {
        var verdicts = Verdicts.GetValue(store, _ => new Verdict?[store.Grid.Arms]);
        return verdicts[arm] ??= new(store.PairsOf(store.Grid.DistinctCells(arm), arm), store.Scenario.JudgedBy);
    }

    private static IEnumerable<RunPair> PairsIn(RunStore store, int cell, int arm, int against) =>
        arm == against
            ? store.Runs(cell, arm).Select(run => new RunPair(run, null))
            : store.Runs(cell, arm).Zip(store.Runs(cell, against), (run, other) => new RunPair(run, other));
}
