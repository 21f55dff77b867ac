namespace Overton.Studies;

/// <summary>Writes a scenario with every default spelt out, in a form that reads back to the same study.</summary>
internal static class ScenarioWriter
{
    public static string ToToml(Scenario scenario) => TomlWriter.Write(ToTable(scenario, value => value));

    /// <summary>For storing and comparing: scenarios that mean the same give the same table.</summary>
    public static Table ToCanonicalTable(Scenario scenario) => ToTable(scenario, scenario.Canonical);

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
