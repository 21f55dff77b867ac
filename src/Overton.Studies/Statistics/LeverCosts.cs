using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>What an arm did in some runs, what that cost, and how often it was most of the discourse.</summary>
internal sealed class LeverCosts
{
    private const double Half = 0.5;

    private readonly Means _means;
    private readonly List<Excess> _excesses = [];
    private readonly List<Excess> _excessesWhereAverted = [];
    private readonly Quantity _judged;

    /// <summary>By default a pair is helped if only its baseline ran away.</summary>
    public LeverCosts(IEnumerable<RunPair> pairs, Units units, Quantity? judged = null)
    {
        _judged = judged ?? Quantity.Runaway;
        _means = new Means(units, MeasureTable.OfRun.Count);
        foreach (var (index, (run, baseline)) in pairs.Index())
        {
            if (run is not null)
            {
                Add(run, baseline, index);
            }
        }
    }

    public static RunMeasure InForce { get; } = MeasureTable.Run("in_force");
    public static RunMeasure Hidden { get; } = MeasureTable.Run("hidden");
    public static RunMeasure HiddenAtEnd { get; } = MeasureTable.Run("hidden_at_end");
    public static RunMeasure Silenced { get; } = MeasureTable.Run("silenced");
    public static RunMeasure SilencedAtEnd { get; } = MeasureTable.Run("silenced_at_end");
    public static RunMeasure Removed { get; } = MeasureTable.Run("removed");
    public static RunMeasure Planted { get; } = MeasureTable.Run("planted");

    public long Runs { get; private set; }

    /// <summary>The runs in which something started. An arm that waits for onset may never start.</summary>
    public long Started { get; private set; }

    public long Lifted { get; private set; }

    /// <summary>The pairs in which the arm did better than the baseline.</summary>
    public long Averted { get; private set; }

    /// <summary>One entry for each run that has an excess.</summary>
    public IReadOnlyList<Excess> Excesses => _excesses;

    /// <summary>The same for those pairs.</summary>
    public IReadOnlyList<Excess> ExcessesWhereAverted => _excessesWhereAverted;

    /// <summary>Whether at least half of those pairs came with an excess.</summary>
    public bool AvertsByExcess => Averted > 0 && _excessesWhereAverted.Count >= Half * Averted;

    /// <summary>Whether anything was hidden, or anyone silenced or planted.</summary>
    public bool IsAnyPaid => Mean(Hidden) > 0 || Mean(Silenced) > 0 || Mean(Planted) > 0;

    /// <summary>
    /// The outcome is judged at the end, so the end counts as well as the whole run: suspensions that pile up, or a
    /// late start, keep an average low. A lost turn also hides a post, so silencing comes first.
    /// </summary>
    public static Excess? ExcessOf(RunResult run)
    {
        if (run.ValueOf(Silenced) > Half || run.ValueOf(SilencedAtEnd) > Half)
        {
            return Excess.Silencing;
        }

        if (run.ValueOf(Planted) > Half)
        {
            return Excess.Replacing;
        }

        return run.ValueOf(Hidden) > Half || run.ValueOf(HiddenAtEnd) > Half ? Excess.Hiding : null;
    }

    /// <summary>Over the runs that have it.</summary>
    public double? Mean(RunMeasure cost) => _means.Value(cost.Index);

    /// <summary>Student's interval, cut off at 0 and 1. It holds only for the runs of one cell.</summary>
    public Measure? Interval(RunMeasure cost) =>
        _means.Interval(cost.Index) is var (value, low, high) ? new(value, Math.Max(low, 0), Math.Min(high, 1)) : null;

    private void Add(RunResult run, RunResult? baseline, int replicate)
    {
        Runs++;
        Started += run.IntervenedAt is null ? 0 : 1;
        Lifted += run.LiftedAt is null ? 0 : 1;
        foreach (var measure in MeasureTable.OfRun)
        {
            _means.Add(measure.Index, replicate, run.ValueOf(measure));
        }

        var isAverted = baseline is not null && _judged.ValueIn(run) < _judged.ValueIn(baseline);
        Averted += isAverted ? 1 : 0;
        if (ExcessOf(run) is not { } excess)
        {
            return;
        }

        _excesses.Add(excess);
        if (isAverted)
        {
            _excessesWhereAverted.Add(excess);
        }
    }
}
