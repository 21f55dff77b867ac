using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Judging;

/// <summary>
/// Whether an arm's runs had settled when they ended, which says how far their last state can be trusted.
/// </summary>
internal sealed class Ending
{
    /// <summary>
    /// To rule out a delay, a run must go on after a lifting for this many times its baseline's onset.
    /// </summary>
    private const int OnsetsToWait = 2;

    private static readonly RunMeasure TimeSinceForce = MeasureTable.Run("time_since_force");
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

                Count(run, pair.Baseline);
            }
        }

        ClearRise = ClearRiseOf(rises);
    }

    /// <summary>
    /// How much the arm's own extremity rose over the last quarter of the run; null unless it clearly did.
    /// </summary>
    public double? ClearRise { get; }

    public long RunsInForce { get; private set; }

    /// <summary>Those lifted too late to show what follows.</summary>
    public long RunsJustLifted { get; private set; }

    /// <summary>Those that were calm when all was lifted, and then ran away.</summary>
    public long RunsRelapsed { get; private set; }

    /// <summary>Those that ended too soon after all was lifted for a runaway to come as its baseline's did.</summary>
    public long RunsCutShort { get; private set; }

    /// <summary>Whether a longer run may well end otherwise.</summary>
    public bool IsUnsettled => ClearRise is not null || RunsRelapsed + RunsCutShort > 0;

    /// <summary>
    /// A suspension outlasts the rule that imposed it. Runs that were stored without the measure are taken to be in
    /// force unless something was lifted.
    /// </summary>
    private static bool EndsInForce(RunResult run)
    {
        var isUnlifted = run is { IntervenedAt: not null, LiftedAt: null };
        var hasRule = run.ValueOf(InForceAtEnd) is { } stored ? stored == 1 : isUnlifted;
        return hasRule || run.ValueOf(LeverCosts.SilencedAtEnd) > 0;
    }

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

    private void Count(RunResult run, RunResult? baseline)
    {
        if (EndsInForce(run))
        {
            RunsInForce++;
        }
        else if (run.TimeToRelapse is not null)
        {
            RunsRelapsed++;
        }
        else if (run.ValueOf(InForceLately) == 1)
        {
            RunsJustLifted++;
        }
        else if (run.ValueOf(TimeSinceForce) < OnsetsToWait * baseline?.Onset && run.Outcome != Outcome.Runaway)
        {
            RunsCutShort++;
        }
    }
}
