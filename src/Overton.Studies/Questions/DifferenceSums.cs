using System.Collections;
using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>
/// Adds up one quantity's paired differences. Cells share their random draws, so the pairs of a replicate are one
/// unit of the interval, however many they are. So are those of a block of replicates that share their threads.
/// </summary>
internal sealed class DifferenceSums(Quantity quantity, Units units)
{
    /// <summary>An interval narrower than this part of the differences' size is rounding error.</summary>
    private const double RoundingError = 1e-12;

    private readonly Block[] _blocks = new Block[units.Sets];
    private readonly BitArray _hasPair = new(units.Replicates);
    private int _replicates;
    private long _pairs;
    private long _up;
    private long _down;
    private double _largest;

    /// <summary>Replicates count from 0. A pair counts only if both of its runs have a value.</summary>
    public void Add(int replicate, RunResult run, RunResult other)
    {
        if (quantity.ValueIn(run) - quantity.ValueIn(other) is not { } difference || !double.IsFinite(difference))
        {
            return;
        }

        _replicates += _hasPair[replicate] ? 0 : 1;
        _hasPair[replicate] = true;
        _pairs++;
        _up += difference > 0 ? 1 : 0;
        _down += difference < 0 ? 1 : 0;
        _largest = Math.Max(_largest, Math.Abs(difference));

        ref var block = ref _blocks[units.SetOf(replicate)];
        block.Sum += difference;
        block.Pairs++;
    }

    /// <summary>
    /// Without shared threads, an outcome's interval takes the pairs as independent, which holds within one cell only.
    /// </summary>
    public Difference Result()
    {
        if (_pairs == 0)
        {
            return new Difference(quantity);
        }

        var sums = new BlockSums();
        foreach (var block in _blocks)
        {
            sums.Add(block.Sum, block.Pairs);
        }

        var mean = _blocks.Sum(block => block.Sum) / _pairs;
        return new Difference(quantity)
        {
            Pairs = _pairs,
            UnequalPairs = _up + _down,
            Replicates = _replicates,
            Blocks = units.AreBlocks ? (int)sums.EvenBlocks : null,
            Mean = mean,
            Interval = quantity.IsOutcome ? OfOutcome(sums, mean) : OfMeasure(sums, mean),
        };
    }

    private Measure? OfOutcome(BlockSums sums, double mean)
    {
        var up = (double)_up / _pairs;
        var down = (double)_down / _pairs;
        var size = units.AreBlocks ? sums.EffectiveSize(up + down - (mean * mean)) : _pairs;
        return Intervals.PairedDifference(up * size, down * size, size);
    }

    private Measure? OfMeasure(BlockSums sums, double mean)
    {
        var halfWidth = sums.HalfWidthOver(units.AreBlocks ? sums.EvenBlocks : sums.Blocks);
        var hasInterval = double.IsFinite(halfWidth) && halfWidth > RoundingError * _largest;
        return hasInterval ? new Measure(mean, mean - halfWidth, mean + halfWidth) : null;
    }

    private record struct Block(double Sum, long Pairs);
}
