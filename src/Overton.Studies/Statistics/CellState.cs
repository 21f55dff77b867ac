namespace Overton.Studies.Statistics;

/// <summary>The one outcome that stands for a cell's runs, on the maps and in the claims about them.</summary>
internal static class CellState
{
    /// <summary>The outcome of at least half of the runs; of two with half each, the more polarized.</summary>
    public static Outcome? Of(double runs, Func<Outcome, double> countOf)
    {
        Outcome? state = null;
        foreach (var outcome in Enum.GetValues<Outcome>())
        {
            if (runs > 0 && 2 * countOf(outcome) >= runs)
            {
                state = outcome;
            }
        }

        return state;
    }
}
