using Overton.Model;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>
/// Decides whether a scenario continues a stored one. It may add replicates, sweep values and arms, and be renamed.
/// </summary>
internal static class ScenarioChanges
{
    private const int MostRowsNamed = 5;

    private static readonly string[] NotShared =
    [
        "name",
        "replicates",
        "series",
        "model",
        "sweep",
        "intervention",
        "policy",
    ];

    /// <summary>What all arms share and may not change, by key.</summary>
    public static SortedDictionary<string, string> SharedSettings(Scenario scenario)
    {
        var root = ScenarioWriter.ToCanonicalTable(scenario with { Arms = [scenario.Arms[0]] });
        var model = (Table)root["model"]!;
        var settings = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, node) in root.Without(NotShared).Entries.Concat(model.Entries))
        {
            settings[key] = TomlWriter.Inline(node);
        }

        foreach (var key in scenario.SweptKeys.Where(key => key.Arm is null))
        {
            settings[key.Name] = "swept";
        }

        return settings;
    }

    /// <summary>All that an arm does, apart from its swept values.</summary>
    public static string Definition(Scenario scenario, int arm)
    {
        var tables = ScenarioWriter.TablesOfArm(scenario, arm, scenario.Canonical);
        return string.Join(" and ", tables.Select(table => TomlWriter.Inline(table.Without("arm"))));
    }

    public static IEnumerable<string> Forbidden(Scenario stored, Scenario now)
    {
        var storedArms = stored.Arms.Select(arm => arm.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var before = FixedSettings(stored, storedArms);
        var after = FixedSettings(now, storedArms);
        foreach (var key in before.Keys.Union(after.Keys, StringComparer.OrdinalIgnoreCase))
        {
            var earlier = before.GetValueOrDefault(key, "not given");
            var later = after.GetValueOrDefault(key, "not given");
            if (earlier != later)
            {
                yield return $"{key} was {earlier}, and is now {later}";
            }
        }

        foreach (var network in now.NetworkFiles)
        {
            var earlier = stored.NetworkFiles.FirstOrDefault(other => other.ReadingId == network.ReadingId);
            if (earlier is not null && earlier.Contents.GraphId != network.Contents.GraphId)
            {
                yield return $"{network.Name} is now read differently than it was for these runs, which had "
                    + $"{earlier.Graph.People} people and {earlier.Graph.Edges} edges; "
                    + "manifest.json still runs that reading";
            }
        }

        if (now.Replicates < stored.Replicates)
        {
            yield return $"replicates was {stored.Replicates}, and is now {now.Replicates}; it can only grow";
        }

        var laterAxes = AxesOf(now, storedArms);
        foreach (var axis in AxesOf(stored, storedArms))
        {
            var successor = laterAxes.Find(other => Title(other) == Title(axis));
            if (successor is null)
            {
                continue;
            }

            var dropped = RowTexts(stored, axis).Except(RowTexts(now, successor)).Take(MostRowsNamed).ToList();
            if (dropped.Count > 0)
            {
                var rows = string.Join("; ", dropped);
                yield return $"the sweep of {Title(axis)} no longer has {rows}; values can only be added";
            }
        }
    }

    /// <summary>Everything that bears on these arms and may not change. The order of arms does not count.</summary>
    private static SortedDictionary<string, string> FixedSettings(Scenario scenario, HashSet<string> arms)
    {
        var settings = SharedSettings(scenario);
        settings.TryAdd(SharedThreadsKey.Name, "1");
        foreach (var setting in Parameters.All.Where(setting => setting.IsStoredOnlyIfSet))
        {
            settings.TryAdd(setting.Key, TomlWriter.Inline(ValueWriter.ToNode(setting.Get(scenario.Model)!)));
        }

        foreach (var (index, arm) in scenario.Arms.Index().Skip(1).Where(arm => arms.Contains(arm.Item.Name)))
        {
            settings[$"arm {arm.Name}"] = Definition(scenario, index);
        }

        foreach (var axis in AxesOf(scenario, arms))
        {
            foreach (var key in axis.Keys)
            {
                settings[key.Name] = axis.Keys.Count == 1 ? "swept" : $"swept as {Title(axis)}";
            }
        }

        return settings;
    }

    /// <summary>The axes without the keys of other arms, and with the rest in the order of their names.</summary>
    private static List<Axis> AxesOf(Scenario scenario, HashSet<string> arms)
    {
        List<Axis> axes = [];
        foreach (var axis in scenario.Axes)
        {
            var columns = Enumerable
                .Range(0, axis.Keys.Count)
                .Where(column => axis.Keys[column].Arm is not { } arm || arms.Contains(scenario.Arms[arm].Name))
                .OrderBy(column => axis.Keys[column].Name.ToLowerInvariant(), StringComparer.Ordinal)
                .ToArray();
            if (columns.Length > 0)
            {
                var keys = Array.ConvertAll(columns, column => axis.Keys[column]);
                var rows = axis.Rows.Select(row => Array.ConvertAll(columns, column => row[column]));
                axes.Add(new Axis(keys, [.. rows]));
            }
        }

        return axes;
    }

    private static string Title(Axis axis) => string.Join(", ", axis.Keys.Select(key => key.Name.ToLowerInvariant()));

    private static IEnumerable<string> RowTexts(Scenario scenario, Axis axis) =>
        axis.Rows.Select(row => string.Join(", ", row.Select(scenario.Identify)));
}
