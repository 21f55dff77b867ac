using Overton.Interventions;
using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>
/// Reads [sample], [sensitivity], [search] and [threshold]. A sample, or a threshold's first round, becomes an axis
/// like any other.
/// </summary>
internal sealed class QuestionReader(ValueReader values, SweepReader sweep)
{
    private const double DefaultTarget = 0.1;

    /// <summary>
    /// Wilson's upper limit for one runaway in n runs is just under this over n. So this over the target is enough runs
    /// for a share of 0, with a run to spare, to be clearly under it.
    /// </summary>
    private const double UpperLimitOfOneRunaway = 5.7;

    private static readonly ChoiceDomain Flags = new(["true", "false"]);
    private static readonly NumberDomain Targets = new(0.001, 0.999);

    private static IEnumerable<string> SearchableKeys =>
        KindRule
            .All.SelectMany(rule => rule.Options)
            .Where(option => option.Effort != Effort.None)
            .Select(option => $"ARM.{option.Key}")
            .Distinct();

    public Scenario Read(Scenario scenario, Table root)
    {
        scenario = scenario with { JudgedBy = QuantityKey.ReadJudgedBy(values, root, scenario) };
        var sampleTable = values.ReadTable(root["sample"], "sample");
        if (sampleTable is not null && ReadSample(sampleTable) is { } sample)
        {
            var points = sample.LatinHypercube(scenario.Seed);
            scenario = scenario.Asking(sample) with { Axes = [.. scenario.Axes, points] };
        }

        var searchTable = values.ReadTable(root["search"], "search");
        if (searchTable is not null && root["threshold"] is not null)
        {
            values.Refuse(searchTable, "search", "a file asks one question; keep either [search] or [threshold]");
        }
        else if (searchTable is not null && new SearchReader(values, sweep, scenario).Read(searchTable) is { } search)
        {
            scenario = search.AskedOf(scenario);
        }

        var thresholdTable = values.ReadTable(root["threshold"], "threshold");
        if (thresholdTable is not null && ReadThreshold(thresholdTable, scenario) is { } threshold)
        {
            var efforts = threshold.Distinct(ThresholdQuestion.Evenly(0, 1), scenario);
            scenario = scenario.Asking(threshold) with { Axes = [threshold.AxisAt(efforts)] };
        }

        var sensitivityTable = values.ReadTable(root["sensitivity"], "sensitivity") ?? new Table();
        return scenario.Asking(ReadSensitivity(sensitivityTable, scenario));
    }

    private SampleDesign? ReadSample(Table table)
    {
        var problemsBefore = values.Problems.Count;
        var points = values.ReadWhole(table["points"], "sample.points", 2, Scenario.MaxCells);
        List<SweptKey> keys = [];
        List<Extent> extents = [];
        foreach (var (name, node) in sweep.Flatten(table))
        {
            if (name.Equals("points", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            var range = node as Table ?? new Table(node.Place);
            values.Problems.RefuseUnknownKeys(range, "from", "to", "scale", "log");
            var key = sweep.Claim(name, node);
            if (key is not null && ExtentReader.Read(range, key.Name, key.Domain, values) is { } extent)
            {
                keys.Add(key);
                extents.Add(extent);
            }
        }

        if (values.Problems.Count > problemsBefore)
        {
            return null;
        }

        if (points is null || keys.Count == 0)
        {
            values.Refuse(table, "sample", "it needs points, and at least one key with a range");
            return null;
        }

        return new SampleDesign(keys, extents, points.Value);
    }

    private SensitivityQuestion ReadSensitivity(Table table, Scenario scenario)
    {
        values.Problems.RefuseUnknownKeys(table, "measure", "arm", "effect");
        var isEffect = values.Read(table["effect"], "sensitivity.effect", Flags) is "true";
        var arm = scenario.Sample?.Keys.Max(key => key.Arm) ?? (isEffect ? scenario.Arms.Count - 1 : 0);
        if (values.ReadName(table["arm"], "sensitivity.arm") is { } name)
        {
            var names = scenario.Arms.Select(each => each.Name).ToList();
            arm = names.FindIndex(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (arm < 0)
            {
                var written = (Scalar)table["arm"]!;
                values.Problems.AddUnknown(written.Place, written.Text, names, "arm");
            }
        }

        if (isEffect && arm == 0)
        {
            values.Refuse(
                table["effect"]!,
                "sensitivity.effect",
                "an effect is an arm's difference from the baseline; allowed for the baseline itself: false"
            );
        }

        var measure = QuantityKey.Read(values, table["measure"], "sensitivity.measure", scenario);
        return new SensitivityQuestion(measure ?? scenario.JudgedBy, arm) { IsEffect = isEffect };
    }

    private int ReadFreshReplicates(Node? node, Scenario scenario, double target)
    {
        const string Key = "threshold.confirm";
        if (values.ReadWhole(node, Key, 1, Scenario.MaxReplicates) is not { } fresh)
        {
            // Near a share of 0, a block counts as one run.
            var blocks = (int)Math.Ceiling(UpperLimitOfOneRunaway / target);
            return Math.Max(scenario.Replicates, blocks * scenario.SharedThreads);
        }

        if (SharedThreadsKey.TooFewBlocks(fresh, scenario.SharedThreads) is { } problem)
        {
            values.Refuse(node!, Key, problem);
        }

        return fresh;
    }

    private double ReadTarget(Table table, Quantity measure)
    {
        if (table["target"] is null && !measure.IsShare)
        {
            values.Refuse(table, "threshold", $"it needs a target, the most that the mean of {measure.Name} may be");
        }

        var allowed = measure.IsShare ? Targets : QuantityKey.ValuesOf(measure);
        return (double?)values.Read(table["target"], "threshold.target", allowed) ?? DefaultTarget;
    }

    private ThresholdQuestion? ReadThreshold(Table table, Scenario scenario)
    {
        values.Problems.RefuseUnknownKeys(table, "key", "from", "to", "scale", "log", "measure", "target", "confirm");
        var measure = QuantityKey.Read(values, table["measure"], "threshold.measure", scenario) ?? scenario.JudgedBy;
        var target = ReadTarget(table, measure);
        var fresh = ReadFreshReplicates(table["confirm"], scenario, measure.IsOutcome ? target : DefaultTarget);
        var name = values.ReadName(table["key"], "threshold.key");
        var key = name is null ? null : sweep.Claim(name, table["key"]!);
        if (scenario.Axes.Count > 0)
        {
            values.Refuse(
                table,
                "threshold",
                "a search takes one setting, so it cannot be combined with [sweep] or [sample]"
            );
            return null;
        }

        var isUnsearchable = key is not (null or ArmKey { Option.Effort: not Effort.None });
        if (table["key"] is null || isUnsearchable)
        {
            values.Refuse(table, "threshold", $"it needs a key; allowed: {string.Join(", ", SearchableKeys)}");
            return null;
        }

        if (key is not ArmKey searched || ExtentReader.Read(table, "threshold", key.Domain, values) is not { } range)
        {
            return null;
        }

        if (range.From == range.To)
        {
            values.Refuse(table, "threshold", "from and to are equal, so there is nothing to search");
            return null;
        }

        return new ThresholdQuestion(searched, range, measure, target, fresh);
    }
}
