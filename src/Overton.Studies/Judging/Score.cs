using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Judging;

/// <summary>One measure of an arm against the baseline. Lower is better.</summary>
internal sealed record Score(Difference Difference)
{
    /// <summary>So many equal differences are as unlikely to be chance as an interval that leaves out 0.</summary>
    private const int UnitsToTrustAConstant = 6;

    public Quantity Quantity => Difference.Quantity;

    /// <summary>Every run that lacks it was stored before it was measured.</summary>
    public bool IsAbsent { get; init; }

    /// <summary>The same among free people and against the untouched window; null where that changes nothing.</summary>
    public Score? Untouched { get; init; }

    /// <summary>It changed, but only through what is counted, and not through what people think.</summary>
    public bool IsByDefinition { get; init; }

    /// <summary>−1 if it is clearly better, 1 if clearly worse, and otherwise 0.</summary>
    public int Sign => SignOf(Difference.Interval);

    /// <summary>The same, corrected for the other measures that were looked at.</summary>
    public int CorrectedSign => SignOf(Difference.Corrected);

    public string Reading =>
        this switch
        {
            { IsAbsent: true } => "absent",
            { Difference.Reading: DifferenceReading.AllEqual } => "all equal",
            { Sign: < 0 } => "better",
            { Sign: > 0 } => "worse",
            _ => "cannot tell",
        };

    private int SignOf(Measure? interval)
    {
        if (Difference.Reading == DifferenceReading.Constant)
        {
            return Quantity.IsCost || Difference.Units >= UnitsToTrustAConstant ? Math.Sign(Difference.Mean!.Value) : 0;
        }

        var isClear = Difference.Units > 1 && interval is { } known && !known.Contains(0);
        return isClear ? Math.Sign(interval!.Value.Value) : 0;
    }
}
