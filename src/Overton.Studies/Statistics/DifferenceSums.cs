using System.Collections;
using MathNet.Numerics.Statistics;
using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>Adds up one quantity's paired differences. docs/statistics.md has the method.</summary>
internal sealed class DifferenceSums(Quantity quantity, Units units)
{
    /// <summary>An interval narrower than this part of the differences' size is rounding error.</summary>
    private const double RoundingError = 1e-12;

    /// <summary>
    /// Where a typical difference is under this part of the runs' range, a far larger one may be missing.
    /// </summary>
    private const double Slight = 0.1;

    private readonly UnitSums _differences = new(units);
    private readonly UnitSums _values = new(units with { Points = null });
    private readonly UnitSums _subtracted = new(units with { Points = null });
    private readonly BitArray _hasPair = new(units.Replicates);
    private int _replicates;
    private long _up;
    private long _down;
    private double _largest;

    /// <summary>Cells and replicates count from 0. A pair counts only if both of its runs have a value.</summary>
    public void Add(int cell, int replicate, RunResult run, RunResult other)
    {
        if (quantity.ValueIn(run) is not { } value || quantity.ValueIn(other) is not { } subtracted)
        {
            return;
        }

        var difference = value - subtracted;
        if (!double.IsFinite(difference))
        {
            return;
        }

        _replicates += _hasPair[replicate] ? 0 : 1;
        _hasPair[replicate] = true;
        _up += difference > 0 ? 1 : 0;
        _down += difference < 0 ? 1 : 0;
        _largest = Math.Max(_largest, Math.Abs(difference));
        _differences.Add(cell, replicate, difference);
        _values.Add(cell, replicate, value);
        _subtracted.Add(cell, replicate, subtracted);
    }

    /// <summary>
    /// Without shared threads, an outcome's interval takes the pairs as independent, which holds within one cell only.
    /// </summary>
    public Difference Result(int comparisons = 1)
    {
        if (_differences.Mean is not { } mean)
        {
            return new Difference(quantity);
        }

        Measure? IntervalAmong(int count) => quantity.IsOutcome ? OfOutcome(mean, count) : OfMeasure(mean, count);
        var interval = IntervalAmong(1);
        return new Difference(quantity)
        {
            Pairs = _differences.Count,
            UnequalPairs = _up + _down,
            Replicates = _replicates,
            Blocks = units.AreBlocks ? (int)_differences.ByUnit.EvenBlocks : null,
            Value = _values.Mean,
            Subtracted = _subtracted.Mean,
            Mean = mean,
            Interval = interval,
            Corrected = comparisons == 1 ? interval : IntervalAmong(comparisons),
        };
    }

    private Measure? OfOutcome(double mean, int comparisons)
    {
        var pairs = _differences.Count;
        var up = (double)_up / pairs;
        var down = (double)_down / pairs;
        var size = units.AreBlocks ? _differences.ByUnit.EffectiveSize(up + down - (mean * mean)) : pairs;
        return Intervals.PairedDifference(up * size, down * size, size, comparisons);
    }

    private Measure? OfMeasure(double mean, int comparisons)
    {
        var halfWidth = _differences.HalfWidth(comparisons);
        if (!double.IsFinite(halfWidth))
        {
            return null;
        }

        var rare = AllowingForRare(comparisons);
        var below = Math.Max(halfWidth, rare.Value - rare.Low);
        var above = Math.Max(halfWidth, rare.High - rare.Value);
        var widest = quantity.Greatest - quantity.Least;
        return below + above > RoundingError * _largest
            ? new Measure(mean, mean - below, mean + above).CutTo(-widest, widest)
            : null;
    }

    /// <summary>
    /// The interval with one more unit at each extreme, where large differences are rare; else no width.
    /// </summary>
    private Measure AllowingForRare(int comparisons)
    {
        List<double> differences = [.. _differences.UnitMeans];
        var typical = differences.Select(Math.Abs).Median();
        if (typical == 0 && quantity.IsShare)
        {
            return RunningMean.Of(differences).AllowingForRare(-1, 1, comparisons);
        }

        var least = _values.UnitMeans.Min() - _subtracted.UnitMeans.Max();
        var greatest = _values.UnitMeans.Max() - _subtracted.UnitMeans.Min();
        return typical < Slight * Math.Max(-least, greatest)
            ? RunningMean.Of(differences).AllowingForRare(least, greatest, comparisons)
            : default;
    }
}
