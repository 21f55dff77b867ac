using Overton.Interventions;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads [sample], [sensitivity] and [threshold]. A sample, or a threshold's first round, becomes an axis like any other.</summary>
internal sealed class QuestionReader(ValueReader values, SweepReader sweep)
{
    private const double DefaultTarget = 0.1;

    private static IEnumerable<string> SearchableKeys =>
        KindRule
            .All.SelectMany(rule => rule.Options)
            .Where(option => option.Effort != Effort.None)
            .Select(option => $"ARM.{option.Key}")
            .Distinct();

    public Scenario Read(Scenario scenario, Table root)
    {
        if (values.ReadTable(root["sample"], "sample") is { } sampleTable && ReadSample(sampleTable) is { } sample)
        {
            scenario = scenario with
            {
                Sample = sample,
                Axes = [.. scenario.Axes, sample.LatinHypercube(scenario.Seed)],
            };
        }

        if (
            values.ReadTable(root["threshold"], "threshold") is { } table
            && ReadThreshold(table, scenario) is { } threshold
        )
        {
            scenario = scenario with
            {
                Threshold = threshold,
                Axes = [threshold.AxisAt(threshold.Distinct(ThresholdQuestion.Evenly(0, 1), scenario))],
            };
        }

        return scenario with
        {
            Sensitivity = ReadSensitivity(
                values.ReadTable(root["sensitivity"], "sensitivity") ?? new Table(),
                scenario
            ),
        };
    }

    private SampleDesign? ReadSample(Table table)
    {
        var before = values.Problems.Count;
        var points = values.ReadWhole(table["points"], "sample.points", 2, Scenario.MaxCells);
        List<(SweptKey Key, Extent Range)> keys = [];
        foreach (
            var (name, node) in sweep
                .Flatten(table)
                .Where(entry => !entry.Name.Equals("points", StringComparison.OrdinalIgnoreCase))
        )
        {
            var range = node as Table ?? new Table(node.Place);
            values.Problems.RefuseUnknownKeys(range, "from", "to", "scale", "log");
            if (sweep.Claim(name, node) is { } key && Extent.Read(range, key.Name, key.Domain, values) is { } extent)
            {
                keys.Add((key, extent));
            }
        }

        return values.Problems.Count > before ? null
            : points is null || keys.Count == 0
                ? (SampleDesign?)values.Refuse(table, "sample", "it needs points, and at least one key with a range")
            : new SampleDesign([.. keys.Select(key => key.Key)], [.. keys.Select(key => key.Range)], points.Value);
    }

    private SensitivityQuestion ReadSensitivity(Table table, Scenario scenario)
    {
        values.Problems.RefuseUnknownKeys(table, "measure", "arm");
        var names = scenario.Arms.Select(arm => arm.Name).ToList();
        var arm = values.ReadName(table["arm"], "sensitivity.arm") is { } name
            ? names.FindIndex(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))
            : scenario.Sample?.Keys.Max(key => key.Arm) ?? 0;
        if (arm < 0)
        {
            values.Problems.AddUnknown(table["arm"]!.Place, ((Scalar)table["arm"]!).Text, names, "arm");
        }

        return new SensitivityQuestion(
            (string?)values.Read(table["measure"], "sensitivity.measure", SensitivityQuestion.Measures) ?? "runaway",
            arm
        );
    }

    private ThresholdQuestion? ReadThreshold(Table table, Scenario scenario)
    {
        values.Problems.RefuseUnknownKeys(table, "key", "from", "to", "scale", "log", "target", "confirm");
        var target = (double?)values.Read(table["target"], "threshold.target", new NumberDomain(0.001, 0.999))
            ?? DefaultTarget;

        // Enough that a share of 0, with a run to spare, is clearly under the target.
        var fresh = values.ReadWhole(table["confirm"], "threshold.confirm", 1, Scenario.MaxReplicates)
            ?? Math.Max(scenario.Replicates, (int)Math.Ceiling(5.7 / target));
        var name = values.ReadName(table["key"], "threshold.key");
        var key = name is null ? null : sweep.Claim(name, table["key"]!);
        if (table["key"] is null || key is { Option: null or { Effort: Effort.None } } || scenario.Axes.Count > 0)
        {
            return (ThresholdQuestion?)
                values.Refuse(
                    table,
                    "threshold",
                    scenario.Axes.Count > 0
                        ? "a search takes one setting, so it cannot be combined with [sweep] or [sample]"
                        : $"it needs a key; allowed: {string.Join(", ", SearchableKeys)}"
                );
        }

        return key is null || Extent.Read(table, "threshold", key.Domain, values) is not { } range ? null
            : range.From == range.To
                ? (ThresholdQuestion?)
                    values.Refuse(table, "threshold", "from and to are equal, so there is nothing to search")
            : new ThresholdQuestion(key, range, target, fresh);
    }
}
