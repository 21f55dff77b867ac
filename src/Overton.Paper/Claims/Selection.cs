using MathNet.Numerics.Statistics;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Paper.Claims;

/// <summary>Some cells of a study in one arm, and the measures that claims are made of.</summary>
internal sealed record Selection(RunStore Store, IReadOnlyList<int> Cells, int ArmIndex = 0)
{
    public Grid Grid => Store.Grid;

    public int Replicates => Store.Scenario.Replicates;

    public Pool Pool => Store.PoolOf(Cells, ArmIndex);

    public Measure? Runaway => Pool.Runaway;

    /// <summary>The worst of several measures, for a claim that something holds in each case.</summary>
    public static Measure? Least(IEnumerable<Measure?> measures) => measures.MinBy(measure => measure?.Value);

    public static Measure? Greatest(IEnumerable<Measure?> measures) => measures.MaxBy(measure => measure?.Value);

    /// <summary>The size of a difference, whichever way it goes.</summary>
    public static Measure? Size(Measure? difference)
    {
        if (difference is not { } signed)
        {
            return null;
        }

        var least = signed.Contains(0) ? 0 : Math.Min(Math.Abs(signed.Low), Math.Abs(signed.High));
        var greatest = Math.Max(-signed.Low, signed.High);
        return new Measure(Math.Abs(signed.Value), least, greatest);
    }

    /// <summary>A rise, pooled over studies that have the same seed.</summary>
    public static Measure? Rise(IReadOnlyList<Selection> studies, string key)
    {
        var cells = studies.SelectMany(study => study.By(key)[^1].PairsWith(study.By(key)[0]));
        return new Pool(cells, Units.Independent(studies.Max(study => study.Replicates))).Difference;
    }

    public Selection Arm(string name)
    {
        var names = Store.Scenario.Arms.Select(arm => arm.Name).ToList();
        return this with { ArmIndex = names.IndexOf(name) };
    }

    public int AxisOf(string key) =>
        Store.Scenario.Axes.Index().First(axis => axis.Item.Keys.Any(swept => swept.Name == key)).Index;

    /// <summary>A time is given as a part of the run.</summary>
    public double Value(int cell, string key)
    {
        var column = Grid.Keys.Index().First(swept => swept.Item.Name == key).Index;
        var value = Grid.ValuesOf(cell).ElementAt(column);
        if (value is not ModelTime time)
        {
            return (double)value;
        }

        var model = Store.Scenario.Model;
        return (double)time.ToPosts(model.Agents) / model.Duration.ToPosts(model.Agents);
    }

    public Selection Only(int cell) => Where(other => other == cell);

    public Selection Where(Func<int, bool> keep) => this with { Cells = [.. Cells.Where(keep)] };

    public Selection Where(string key, double value) => Where(key, value, value);

    public Selection Where(string key, double from, double to) =>
        Where(cell => Value(cell, key) >= from && Value(cell, key) <= to);

    /// <summary>A selection for each value of the key, from the lowest up.</summary>
    public IReadOnlyList<Selection> By(string key) => [.. Values(key).Select(value => Where(key, value))];

    public IReadOnlyList<double> Values(string key) => [.. Cells.Select(cell => Value(cell, key)).Distinct().Order()];

    /// <summary>The four settings of high and low width and bias.</summary>
    public IEnumerable<Selection> Panels => By("window_width").SelectMany(width => width.By("attention_bias"));

    public Measure? Share(Outcome outcome) => Pool.Share(outcome);

    /// <summary>Among the runs for which the test gives an answer, the share for which it is true.</summary>
    public Measure? Share(Func<RunResult, bool?> test)
    {
        double? OneIfTrue(RunResult run) => test(run) is { } answer ? Convert.ToDouble(answer) : null;

        return Store.PoolOf(Cells, ArmIndex, Measurand.Share(OneIfTrue)).Share(Counter.Measured, Counter.MeasuredRuns);
    }

    /// <summary>This runaway share less another's, cell by cell and paired by replicate.</summary>
    public Measure? Minus(Selection other) => new Pool(PairsWith(other), Units.Independent(Replicates)).Difference;

    /// <summary>The runaway share at the key's highest value, less that at its lowest.</summary>
    public Measure? Rise(string key) => Rise([this], key);

    /// <summary>For each cell, its runs beside those of the other selection's cell in the same place.</summary>
    private IEnumerable<IEnumerable<RunPair>> PairsWith(Selection other)
    {
        IEnumerable<RunPair> Pairs(int cell, int otherCell)
        {
            var baselines = other.Store.Runs(otherCell, other.ArmIndex);
            return Store.Runs(cell, ArmIndex).Zip(baselines, (run, baseline) => new RunPair(run, baseline));
        }

        return Cells.Zip(other.Cells, Pairs);
    }

    /// <summary>Replicates count from 0 here.</summary>
    public RunResult Run(int cell, int replicate) => Store.Runs(cell, ArmIndex).ElementAt(replicate)!;

    /// <summary>The mean over the cells of a measure of one replicate's runs.</summary>
    public double MeanIn(int replicate, Func<RunResult, double> measure) =>
        Cells.Select(cell => measure(Run(cell, replicate))).Mean();

    public double ShareIn(int replicate, Outcome outcome) => MeanIn(replicate, run => run.Outcome == outcome ? 1 : 0);

    /// <summary>
    /// The mean of a number worked out from each replicate alone, with Student's interval. NaN leaves a replicate out.
    /// </summary>
    public Measure? PerReplicate(Func<int, double> measure)
    {
        var values = Enumerable.Range(0, Replicates).Select(measure).Where(double.IsFinite).ToList();
        if (values.Count == 0)
        {
            return null;
        }

        var mean = values.Mean();
        var reach =
            values.Count < 2
                ? double.PositiveInfinity
                : Intervals.StudentFactor(values.Count) * values.StandardDeviation() / Math.Sqrt(values.Count);
        return Spread.Around(mean, reach);
    }
}
