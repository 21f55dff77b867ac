namespace Overton.Studies;

/// <summary>Decides whether a scenario continues a stored one. Only replicates and sweep values may be added.</summary>
internal static class ScenarioChanges
{
    /// <summary>Everything that may not change, as path and value. The order of arms does not count.</summary>
    public static SortedDictionary<string, string> FixedSettings(Scenario scenario)
    {
        var root = ScenarioWriter.ToCanonicalTable(scenario);
        var settings = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, node) in root.Entries.Concat(((Table)root["model"]!).Entries))
        {
            if (key is not ("replicates" or "model" or "sweep" or "intervention"))
            {
                settings[key] = TomlWriter.Inline(node);
            }
        }

        foreach (var arm in (root["intervention"] as ListNode)?.Items.Cast<Table>().GroupBy(table => ((Scalar)table.Take("arm")!).Text) ?? [])
        {
            settings[$"arm {arm.Key}"] = string.Join(" and ", arm.Select(TomlWriter.Inline));
        }

        foreach (var axis in scenario.Axes)
        {
            axis.Keys.ToList().ForEach(key => settings[key.Name] = axis.Keys.Count == 1 ? "swept" : $"swept as {Title(axis)}");
        }

        return settings;
    }

    public static IEnumerable<string> Forbidden(Scenario stored, Scenario now)
    {
        var (before, after) = (FixedSettings(stored), FixedSettings(now));
        foreach (var key in before.Keys.Union(after.Keys, StringComparer.OrdinalIgnoreCase))
        {
            var (was, @is) = (before.GetValueOrDefault(key, "not given"), after.GetValueOrDefault(key, "not given"));
            if (!was.Equals(@is, StringComparison.OrdinalIgnoreCase))
            {
                yield return $"{key} was {was}, and is now {@is}";
            }
        }

        if (now.Replicates < stored.Replicates)
        {
            yield return $"replicates was {stored.Replicates}, and is now {now.Replicates}; it can only grow";
        }

        foreach (var axis in stored.Axes)
        {
            if (now.Axes.FirstOrDefault(other => Title(other) == Title(axis)) is { } successor
                && RowTexts(stored, axis).Except(RowTexts(now, successor)).Take(5).ToList() is [_, ..] dropped)
            {
                yield return $"the sweep of {Title(axis)} no longer has {string.Join("; ", dropped)}; values can only be added";
            }
        }
    }

    private static string Title(Axis axis) => string.Join(", ", axis.Keys.Select(key => key.Name.ToLowerInvariant()).Order(StringComparer.Ordinal));

    private static IEnumerable<string> RowTexts(Scenario scenario, Axis axis) => axis.Rows.Select(row => string.Join(", ",
        axis.Keys.Zip(row).OrderBy(pair => pair.First.Name.ToLowerInvariant(), StringComparer.Ordinal).Select(pair => scenario.Identify(pair.Second))));
}
