namespace Overton.Studies.Statistics;

/// <summary>
/// Numbered means over replicates, which come in turn, each with its interval over the study's units.
/// </summary>
internal sealed class Means(Units units, int count)
{
    private readonly RunningMean[] _means = new RunningMean[count];
    private readonly BlockStream[]? _blocks = units.AreBlocks ? new BlockStream[count] : null;

    /// <summary>One mean, of a value for each replicate in turn.</summary>
    public static Means Of(IEnumerable<double?> values, Units units)
    {
        var mean = new Means(units, 1);
        foreach (var (replicate, value) in values.Index())
        {
            mean.Add(0, replicate, value);
        }

        return mean;
    }

    /// <summary>A value that does not exist is not counted.</summary>
    public void Add(int index, int replicate, double? value)
    {
        _means[index].Add(value);
        _blocks?[index].Add(units.UnitOf(replicate), value);
    }

    public double? Value(int index = 0) => _means[index].Value;

    /// <summary>Student's interval; unbounded with one unit, and null without values.</summary>
    public Measure? Interval(int index = 0) => _blocks is null ? _means[index].Interval : _blocks[index].Sums.Interval;

    /// <summary>Wilson's interval, for values from 0 to 1.</summary>
    public Measure? Share(int index = 0)
    {
        var mean = _means[index];
        return _blocks is null ? Intervals.Wilson(mean.Mean * mean.Count, mean.Count) : _blocks[index].Sums.Share;
    }
}
