using Overton.Studies;
using Overton.Studies.Statistics;

namespace Overton.Paper.Claims;

/// <summary>
/// How much of a state map a key redraws. Unlike a net share, it does not let gains and losses cancel.
/// </summary>
internal static class StateChanges
{
    /// <summary>The share of cells, at the key's higher values, whose state is not the one at its lowest.</summary>
    public static Measure? Along(Selection study, string key)
    {
        var maps = study.By(key).Select(OutcomesOf).ToList();
        var changed = Jackknife.Over(study.Replicates, replicates => ShareChanged(maps, replicates));
        if (changed is not { } share)
        {
            return null;
        }

        // Like any pooled share on which all replicates agree, it is then worth one trial a replicate.
        return double.IsFinite(share.High)
            ? share.CutTo(0, 1)
            : Intervals.Wilson(share.Value * study.Replicates, study.Replicates);
    }

    /// <summary>For each cell, then each replicate.</summary>
    private static Outcome[][] OutcomesOf(Selection map) =>
        [.. map.Cells.Select(cell => map.Store.Runs(cell, map.ArmIndex).Select(run => run!.Outcome).ToArray())];

    private static double ShareChanged(List<Outcome[][]> maps, IReadOnlyList<int> replicates)
    {
        var changed = 0;
        var cells = 0;
        foreach (var map in maps.Skip(1))
        {
            foreach (var (cell, outcomes) in map.Index())
            {
                cells++;
                changed += StateOf(outcomes, replicates) == StateOf(maps[0][cell], replicates) ? 0 : 1;
            }
        }

        return (double)changed / cells;
    }

    private static Outcome? StateOf(Outcome[] outcomes, IReadOnlyList<int> replicates) =>
        CellState.Of(replicates.Count, outcome => replicates.Count(replicate => outcomes[replicate] == outcome));
}
