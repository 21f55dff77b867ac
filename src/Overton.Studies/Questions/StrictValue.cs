using Overton.Measures;

namespace Overton.Studies.Questions;

/// <summary>
/// A run's value without any gain that it has only by definition, so that a question cannot be won by moving the window
/// or by planting voices.
/// </summary>
/// <param name="Quantity">What is measured.</param>
/// <param name="IsFloor">Higher is better in it.</param>
internal sealed record StrictValue(Quantity Quantity, bool IsFloor = false)
{
    /// <summary>Ends the name of a column of such values.</summary>
    public const string Suffix = "_strict";

    private static readonly Quantity Extremity = Quantity.Named("extremity");
    private static readonly RunMeasure Hidden = MeasureTable.Run("hidden");

    private readonly Quantity? _witness = Quantity.Row is TopicMeasure { Witness: { } name }
        ? Quantity.Named(name)
        : null;

    /// <summary>Whether a measure that has a witness needs it in a run that only hid posts.</summary>
    public bool MindsHiding { get; init; } = true;

    /// <summary>The worse of its value in the run, and among free people against the untouched window.</summary>
    public double? In(RunResult run, RunResult baseline)
    {
        var isNobodyFree = run.HasEveryMeasure && Extremity.ValueIn(run) is null;
        if (Quantity.IsCost || isNobodyFree)
        {
            return WithoutGain(run, baseline);
        }

        var value = Worse(Quantity.ValueIn(run), Quantity.ValueIn(run.Untouched));
        var needsWitness = run.UntouchedTopics.Count > 0 || (MindsHiding && run.ValueOf(Hidden) > 0);
        return needsWitness ? Worse(value, Witnessed(run, baseline)) : value;
    }

    /// <summary>No better than the baseline's. A cost is what it is.</summary>
    public double? WithoutGain(RunResult run, RunResult baseline) =>
        Quantity.IsCost ? Quantity.ValueIn(run) : Worse(Quantity.ValueIn(run), Quantity.ValueIn(baseline));

    /// <summary>The baseline's value, bettered in the same proportion as its witness was.</summary>
    private double? Witnessed(RunResult run, RunResult baseline)
    {
        if (_witness?.ValueIn(baseline) is not { } before || Quantity.ValueIn(baseline) is not { } level)
        {
            return null;
        }

        var change = before > 0 ? (_witness.ValueIn(run) / before) - 1 ?? 0 : 0;
        var gain = IsFloor ? Math.Max(change, 0) : Math.Min(change, 0);
        return level + (Math.Abs(level) * gain);
    }

    private double? Worse(double? value, double? other) => (IsFloor ? other < value : other > value) ? other : value;
}
