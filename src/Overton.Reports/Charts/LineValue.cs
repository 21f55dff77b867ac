using Overton.Studies;
using Overton.Studies.Statistics;

namespace Overton.Reports.Charts;

/// <summary>What a line shows at each point, and the label of its axis.</summary>
internal sealed record LineValue(string Label, Func<Pool, Measure?> Of)
{
    /// <summary>The number that the pool takes from each run, if it needs one.</summary>
    public Measurand? OfRun { get; private init; }

    /// <summary>Values that the axis holds whatever the data.</summary>
    public double[] AlsoShow { get; private init; } = [];

    public static LineValue Percent(string label, Func<Pool, Measure?> share) =>
        new(label, pool => share(pool)?.Times(100)) { AlsoShow = [100] };

    public static LineValue Mean(string label, Measurand ofRun) => new(label, pool => pool.Mean) { OfRun = ofRun };
}
