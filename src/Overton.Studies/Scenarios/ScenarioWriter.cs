namespace Overton.Studies;

/// <summary>Writes a scenario with every default spelt out, in a form that reads back to the same study.</summary>
internal static class ScenarioWriter
{
    public static string ToToml(Scenario scenario) => TomlWriter.Write(ToTable(scenario, value => value));

    /// <summary>For storing and comparing: scenarios that mean the same give the same table.</summary>
    public static Table ToCanonicalTable(Scenario scenario) => ToTable(scenario, scenario.Canonical);

    public static string ToCanonicalToml(Scenario scenario) => TomlWriter.Write(ToCanonicalTable(scenario));

    /// <summary>The scenario of a threshold search or a sensitivity study: its question, in place of the cells that follow from it.</summary>
    public static string ToQuestionToml(Scenario scenario)
    {
        var root = ToCanonicalTable(scenario);
        root.Take("sweep");
        if (scenario.Threshold is { } threshold)
        {
            var table = RangeTable(threshold.Range);
            (table["key"], table["target"], table["confirm"]) = (Scalar.Of(threshold.Key.Name), Scalar.Of(threshold.Target), Scalar.Of(threshold.FreshReplicates));
            root["threshold"] = table;
        }
        else if (scenario.Sample is { } sample)
        {
            var table = new Table { ["points"] = Scalar.Of(sample.Points) };
            sample.Keys.Zip(sample.Ranges).ToList().ForEach(key => table[key.First.Name] = RangeTable(key.Second));
            root["sample"] = table;
            root["sensitivity"] = new Table { ["measure"] = Scalar.Of(Words.Of(scenario.Sensitivity.Measure)), ["arm"] = Scalar.Of(scenario.Arms[scenario.Sensitivity.Arm].Name) };
        }

        return TomlWriter.Write(root);
    }

    public static Table PolicyTable(Arm arm, Func<object, object> convert) =>
        new() { ["arm"] = Scalar.Of(arm.Name), ["interval"] = Scalar.Of(convert(arm.Policy!.Interval)), ["version"] = Scalar.Of(arm.PolicyVersion) };

    private static Table ToTable(Scenario scenario, Func<object, object> convert)
    {
        Node? Write(object? value) => value is null ? null : Node.For(convert(value));

        var model = new Table();
        foreach (var setting in Parameters.All.Where(setting => !scenario.Sweeps(setting.Key)))
        {
            var followsSweptRules = scenario.Sweeps("rules") && Parameters.Switches.Except(scenario.PinnedSwitches).Contains(setting.Key);
            model[setting.Key] = followsSweptRules ? null : Write(setting.Get(scenario.Model));
        }

        scenario.SweptKeys.Where(key => key.OfNetwork).ToList().ForEach(key => ((Table)model["network"]!).Take(key.Field));
        var interventions = scenario.Arms.SelectMany((arm, armIndex) => arm.Interventions.Select((intervention, index) =>
        {
            var table = new Table { ["arm"] = Write(arm.Name), ["kind"] = Write(Words.Of(intervention.Kind)) };
            foreach (var setting in intervention.OwnSettings)
            {
                var swept = scenario.SweptKeys.Any(key => key.Arm == armIndex && key.Field == setting.Key && key.Targets!.Contains(index));
                table[setting.Key] = swept ? null : Write(setting.Get(intervention));
            }

            return (Node)table;
        })).ToList();

        return new Table
        {
            ["name"] = Write(scenario.Name),
            ["seed"] = Write(scenario.Seed),
            ["replicates"] = Write(scenario.Replicates),
            ["duration"] = model.Take("duration"),
            ["trajectories"] = Write(scenario.Trajectories),
            ["model"] = model,
            ["sweep"] = scenario.Axes.Count == 0 ? null : SweepTable(scenario.Axes, Write),
            ["intervention"] = interventions.Count == 0 ? null : new ListNode(interventions),
            ["policy"] = scenario.Arms.Where(arm => arm.Policy is not null).Select(Node (arm) => PolicyTable(arm, convert)).ToList() is [_, ..] policies ? new ListNode(policies) : null,
        };
    }

    private static Table RangeTable(Extent range) =>
        new() { ["from"] = Node.For(range.Value(range.From)), ["to"] = Node.For(range.Value(range.To)), ["scale"] = range.Log ? Scalar.Of("log") : null };

    private static Table SweepTable(IEnumerable<Axis> axes, Func<object, Node?> write)
    {
        var sweep = new Table();
        foreach (var axis in axes)
        {
            var table = sweep;
            if (axis.Together)
            {
                ((ListNode)(sweep["together"] ??= new ListNode([]))).Items.Add(table = new Table());
            }

            foreach (var (column, key) in axis.Keys.Index())
            {
                table[key.Name] = new ListNode([.. axis.Rows.Select(row => write(row[column])!)]);
            }
        }

        return sweep;
    }
}
