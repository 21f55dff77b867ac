using Overton.Measures;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Writes a scenario with every default spelt out, in a form that reads back to the same study.</summary>
internal static class ScenarioWriter
{
    public static string ToToml(Scenario scenario) => TomlWriter.Write(ToTable(scenario, value => value));

    /// <summary>For storing and comparing: scenarios that mean the same give the same table.</summary>
    public static Table ToCanonicalTable(Scenario scenario) => ToTable(scenario, scenario.Canonical);

    public static string ToCanonicalToml(Scenario scenario) => TomlWriter.Write(ToCanonicalTable(scenario));

    /// <summary>
    /// The scenario of a search or a sensitivity study: its question, in place of the cells that follow from it.
    /// </summary>
    public static string ToQuestionToml(Scenario scenario, bool keepsUnits = false)
    {
        var root = keepsUnits ? ToTable(scenario, value => value) : ToCanonicalTable(scenario);
        if (scenario.Search is { } search)
        {
            root["search"] = SearchReader.ToTable(search);
            return TomlWriter.Write(root);
        }

        root.Take("sweep");
        if (scenario.Threshold is { } threshold)
        {
            var table = RangeTable(threshold.Range);
            table["key"] = Scalar.Of(threshold.Key.Name);
            table["measure"] = threshold.Measure == scenario.JudgedBy ? null : Scalar.Of(threshold.Measure.Name);
            table["target"] = Scalar.Of(threshold.Target);
            table["confirm"] = Scalar.Of(threshold.FreshReplicates);
            root["threshold"] = table;
        }
        else if (scenario.Sample is { } sample)
        {
            var table = new Table { ["points"] = Scalar.Of(sample.Points) };
            foreach (var (key, range) in sample.Keys.Zip(sample.Ranges))
            {
                table[key.Name] = RangeTable(range);
            }

            root["sample"] = table;
            var sensitivity = new Table
            {
                ["measure"] = Scalar.Of(scenario.Sensitivity.Measure.Name),
                ["arm"] = Scalar.Of(scenario.Arms[scenario.Sensitivity.Arm].Name),
            };
            if (scenario.Sensitivity.IsEffect)
            {
                sensitivity["effect"] = new Scalar("true", Quoted: false);
            }

            root["sensitivity"] = sensitivity;
        }

        return TomlWriter.Write(root);
    }

    public static Table PolicyTable(Arm arm, Func<object, object> convert) =>
        new()
        {
            ["arm"] = Scalar.Of(arm.Name),
            ["interval"] = Scalar.Of(convert(arm.Policy!.Interval)),
            ["version"] = Scalar.Of(arm.PolicyVersion),
        };

    /// <summary>The arm's [[intervention]] tables without their swept keys, or its [[policy]].</summary>
    public static IEnumerable<Table> TablesOfArm(Scenario scenario, int armIndex, Func<object, object> convert)
    {
        var arm = scenario.Arms[armIndex];
        if (arm.Policy is not null)
        {
            yield return PolicyTable(arm, convert);
        }

        var swept = scenario.SweptKeys.OfType<ArmKey>().ToList();
        foreach (var (index, intervention) in arm.Interventions.Index())
        {
            var table = new Table { ["arm"] = Scalar.Of(arm.Name), ["kind"] = Scalar.Of(Words.Of(intervention.Kind)) };
            foreach (var setting in intervention.Rule.Options)
            {
                var isSwept = swept.Exists(key => key.Sets(armIndex, index, setting.Key));
                var isUnused = setting.IsOfStrategy && intervention.HasDefault(setting);
                if (!isSwept && !isUnused && setting.Get(intervention) is { } value)
                {
                    table[setting.Key] = ValueWriter.ToNode(convert(value));
                }
            }

            yield return table;
        }
    }

    private static Table ModelTable(Scenario scenario, Func<object, object> convert)
    {
        var model = new Table();
        foreach (var setting in Parameters.All.Where(setting => !scenario.Sweeps(setting.Key)))
        {
            var value = setting.Get(scenario.Model)!;
            if (setting.IsStoredOnlyIfSet && value.Equals(setting.Get(new ModelSettings())))
            {
                continue;
            }

            var node = ValueWriter.ToNode(convert(value));
            var followsRules = Parameters.Switches.Except(scenario.PinnedSwitches).Contains(setting.Key);
            if (!followsRules)
            {
                model[setting.Key] = node;
            }
            else if (!scenario.Sweeps("rules"))
            {
                model[setting.Key] = (Scalar)node with { IsImplied = true };
            }
        }

        foreach (var key in scenario.SweptKeys.OfType<NetworkKey>())
        {
            ((Table)model["network"]!).Take(key.Field);
        }

        model[PeopleReader.Key] = scenario.PeopleFile is { } people ? PeopleReader.ToNode(people) : null;
        return model;
    }

    private static Table ToTable(Scenario scenario, Func<object, object> convert)
    {
        Node? Write(object? value) => value is null ? null : ValueWriter.ToNode(convert(value));
        Node? WriteInterval(ModelTime? interval) =>
            scenario.KeepsUnitOf(interval) ? ValueWriter.ToNode(interval!) : Write(interval);

        var model = ModelTable(scenario, convert);
        List<Node> interventions = [];
        List<Node> policies = [];
        foreach (var (index, arm) in scenario.Arms.Index())
        {
            var list = arm.Policy is null ? interventions : policies;
            list.AddRange(TablesOfArm(scenario, index, convert));
        }

        return new Table
        {
            ["name"] = Write(scenario.Name),
            ["seed"] = Write(scenario.Seed),
            ["replicates"] = Write(scenario.Replicates),

            // Left out at 1, so that a study without blocks has the id that it has in every release.
            [SharedThreadsKey.Name] = scenario.SharedThreads == 1 ? null : Scalar.Of(scenario.SharedThreads),
            [QuantityKey.JudgeBy] = scenario.JudgedBy == Quantity.Runaway ? null : Scalar.Of(scenario.JudgedBy.Name),
            ["duration"] = model.Take("duration"),
            ["series"] = WriteInterval(scenario.Series),
            ["trajectories"] = WriteInterval(scenario.Trajectories),
            ["model"] = model,
            ["sweep"] = scenario.Axes.Count == 0 ? null : SweepTable(scenario.Axes, Write),
            ["group"] = GroupReader.ToNode(scenario),
            ["intervention"] = interventions.Count == 0 ? null : new ListNode(interventions),
            ["policy"] = policies.Count == 0 ? null : new ListNode(policies),
        };
    }

    public static Table RangeTable(Extent range) =>
        new()
        {
            ["from"] = ValueWriter.ToNode(range.Value(range.From)),
            ["to"] = ValueWriter.ToNode(range.Value(range.To)),
            ["scale"] = range.Log ? Scalar.Of("log") : null,
        };

    private static Table SweepTable(IEnumerable<Axis> axes, Func<object, Node?> write)
    {
        var sweep = new Table();
        var together = new ListNode([]);
        foreach (var axis in axes)
        {
            var table = sweep;
            if (axis.Together)
            {
                table = new Table { [SweepReader.Sampled] = axis.IsSampled ? new Scalar("true", Quoted: false) : null };
                together.Items.Add(table);
                sweep["together"] = together;
            }

            foreach (var (column, key) in axis.Keys.Index())
            {
                table[key.Name] = new ListNode([.. axis.Rows.Select(row => write(row[column])!)]);
            }
        }

        return sweep;
    }
}
