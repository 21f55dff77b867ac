using Overton.Studies;

namespace Overton.Paper.Claims;

/// <summary>How a share answers to one swept key, pooled over the others. Between swept values it is a straight line.</summary>
internal sealed class Response
{
    private readonly IReadOnlyList<double> _values;

    /// <summary>For each value of the key, then each replicate.</summary>
    private readonly Count[][] _counts;

    /// <param name="selection">The cells and the arm.</param>
    /// <param name="key">The swept key.</param>
    /// <param name="count">What a run and its baseline add to the share.</param>
    private Response(Selection selection, string key, Func<RunResult, RunResult, Count> count)
    {
        Replicates = selection.Replicates;
        _values = selection.Values(key);
        _counts = [.. selection.By(key).Select(point => CountsOf(point, count))];
    }

    public int Replicates { get; }

    public static Response OfRunaway(Selection selection, string key) =>
        new(selection, key, (run, _) => new Count(Runaways(run), 1));

    /// <summary>The drop in runs that end runaway, as a part of the baseline's.</summary>
    public static Response OfEfficacy(Selection selection, string key) =>
        new(selection, key, (run, baseline) => new Count(Runaways(baseline) - Runaways(run), Runaways(baseline)));

    /// <summary>The share of runaways that are undone, of those whose onset came no later than the intervention.</summary>
    public static Response OfReversal(Selection selection, string key) => new(selection, key, (run, baseline) =>
        {
            var wasUnderWay = baseline.Outcome == Outcome.Runaway && baseline.Onset <= run.IntervenedAt;
            return wasUnderWay ? new Count(1 - Runaways(run), 1) : default;
        });

    /// <summary>The value of the key at which the share first reaches this level.</summary>
    public Measure? Reaching(double level) =>
        Jackknife.Over(Replicates, replicates => Crossing(SharesIn(replicates), level));

    /// <summary>The value of the key at which a rising share is first half-way from its start to its end.</summary>
    public Measure? HalfWay() => Jackknife.Over(Replicates, replicates =>
        {
            var shares = SharesIn(replicates);
            return shares[^1] > shares[0] ? Crossing(shares, (shares[0] + shares[^1]) / 2) : double.NaN;
        });

    /// <summary>How often the key must double to take the share from one level to another, or to the sweep's end.</summary>
    public double Doublings(double fromLevel, double toLevel, IReadOnlyList<int> replicates)
    {
        var shares = SharesIn(replicates);
        var end = Crossing(shares, toLevel);
        return Math.Log2((double.IsNaN(end) ? _values[^1] : end) / Crossing(shares, fromLevel));
    }

    private static int Runaways(RunResult run) => run.Outcome == Outcome.Runaway ? 1 : 0;

    private static Count[] CountsOf(Selection point, Func<RunResult, RunResult, Count> count)
    {
        var sums = new Count[point.Replicates];
        foreach (var cell in point.Cells)
        {
            var counts = point.Store.Runs(cell, point.ArmIndex).Zip(point.Store.Runs(cell, 0), count!);
            foreach (var (replicate, each) in counts.Index())
            {
                sums[replicate] = new Count(sums[replicate].Part + each.Part, sums[replicate].Whole + each.Whole);
            }
        }

        return sums;
    }

    private double[] SharesIn(IReadOnlyList<int> replicates) =>
        Array.ConvertAll(_counts, counts =>
            (double)replicates.Sum(each => counts[each].Part) / replicates.Sum(each => counts[each].Whole)
        );

    /// <summary>The sweep's first value if the share starts at the level or above; NaN if it never gets there.</summary>
    private double Crossing(double[] shares, double level)
    {
        var above = Array.FindIndex(shares, share => share >= level);
        if (above <= 0)
        {
            return above == 0 ? _values[0] : double.NaN;
        }

        var below = above - 1;
        var part = (level - shares[below]) / (shares[above] - shares[below]);
        return _values[below] + (part * (_values[above] - _values[below]));
    }

    private readonly record struct Count(int Part, int Whole);
}
