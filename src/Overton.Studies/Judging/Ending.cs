using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Judging;

/// <summary>Whether an arm's runs had settled when they ended, which says how far their last state can be trusted.</summary>
internal sealed class Ending
{
    private static readonly RunMeasure Rise = MeasureTable.Run("extremity_rise");
    private static readonly RunMeasure InForceAtEnd = MeasureTable.Run("in_force_at_end");
    private static readonly RunMeasure InForceLately = MeasureTable.Run("in_force_lately");

    public Ending(PairedRuns runs)
    {
        var rises = new UnitSums(runs.Units);
        foreach (var (place, cell) in runs.Cells.Index())
        {
            foreach (var (replicate, pair) in runs.In(cell).Index())
            {
                if (pair.Run is not { } run)
                {
                    continue;
                }

                if (run.ValueOf(Rise) is { } rise)
                {
                    rises.Add(place, replicate, rise);
                }

                RunsInForce += EndsInForce(run) ? 1 : 0;
                RunsJustLifted += run.ValueOf(InForceLately) == 1 && !EndsInForce(run) ? 1 : 0;
            }
        }

        ClearRise = ClearRiseOf(rises);
    }

    /// <summary>How much the arm's own extremity rose over the last quarter of the run; null unless it clearly did.</summary>
    public double? ClearRise { get; }

    public long RunsInForce { get; }

    /// <summary>Those lifted too late to show what follows.</summary>
    public long RunsJustLifted { get; }

    /// <summary>Runs that were stored without the measure are taken to be in force unless something was lifted.</summary>
    private static bool EndsInForce(RunResult run) =>
        run.ValueOf(InForceAtEnd) is { } stored ? stored == 1 : run is { IntervenedAt: not null, LiftedAt: null };

    /// <summary>Growth that feeds on itself is skewed, so a rise in nearly every unit counts as well.</summary>
    private static double? ClearRiseOf(UnitSums rises)
    {
        if (rises.Mean is not { } mean || mean <= 0)
        {
            return null;
        }

        var isClear =
            mean > rises.HalfWidth(comparisons: 1)
            || SignTest.OfUnits(rises.UnitMeans).ChanceOfRises < Intervals.LowerQuantile;
        return isClear ? mean : null;
    }
}
