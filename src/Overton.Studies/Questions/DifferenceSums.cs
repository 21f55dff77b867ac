using System.Collections;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>
/// Adds up one quantity's paired differences. Cells share their random draws, so the pairs of a replicate are one
/// unit of the interval, however many they are. So are those of a block of replicates that share their threads.
/// </summary>
internal sealed class DifferenceSums(ComparedQuantity quantity, int replicates, int sharedThreads = 1)
{
    /// <summary>Beyond this, replicates are joined in blocks, which bounds memory.</summary>
    private const int MostBlocks = 1000;

    /// <summary>A standard error below this part of the differences' size is rounding error.</summary>
    private const double RoundingError = 1e-12;

    private readonly Block[] _blocks = new Block[Math.Min(replicates, MostBlocks)];
    private readonly BitArray _hasPair = new(replicates);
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

        ref var block = ref _blocks[replicate / sharedThreads % _blocks.Length];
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

        var mean = _blocks.Sum(block => block.Sum) / _pairs;
        var difference = new Difference(quantity)
        {
            Pairs = _pairs,
            UnequalPairs = _up + _down,
            Replicates = _replicates,
            Mean = mean,
        };
        if (sharedThreads > 1)
        {
            return WithIntervalOfBlocks(difference, mean);
        }

        var interval = quantity.Outcome is null
            ? StudentInterval(mean)
            : Intervals.PairedDifference(_up, _down, _pairs);
        return difference with { Interval = interval };
    }

    private Difference WithIntervalOfBlocks(Difference difference, double mean)
    {
        var sums = new BlockSums();
        foreach (var block in _blocks)
        {
            sums.Add(block.Sum, block.Pairs);
        }

        difference = difference with { Blocks = (int)sums.EvenBlocks };
        if (quantity.Outcome is null)
        {
            var hasInterval = double.IsFinite(sums.HalfWidth) && sums.HalfWidth > RoundingError * _largest;
            return difference with { Interval = hasInterval ? sums.Interval : null };
        }

        var up = (double)_up / _pairs;
        var down = (double)_down / _pairs;
        var size = sums.EffectiveSize(up + down - (mean * mean));
        return difference with { Interval = Intervals.PairedDifference(up * size, down * size, size) };
    }

    /// <summary>With the cluster-robust standard error, which is the usual one if each block has one pair.</summary>
    private Measure? StudentInterval(double mean)
    {
        var units = 0;
        var squares = 0.0;
        foreach (var block in _blocks.Where(block => block.Pairs > 0))
        {
            var residual = block.Sum - (mean * block.Pairs);
            squares += residual * residual;
            units++;
        }

        if (units < 2)
        {
            return null;
        }

        var standardError = Math.Sqrt(squares * units / (units - 1)) / _pairs;
        if (standardError <= RoundingError * _largest)
        {
            return null;
        }

        var halfWidth = Intervals.StudentFactor(units) * standardError;
        return new Measure(mean, mean - halfWidth, mean + halfWidth);
    }

    private record struct Block(double Sum, long Pairs);
}
