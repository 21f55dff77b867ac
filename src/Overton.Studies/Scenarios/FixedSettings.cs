using Overton.Model;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>
/// What may not change once a study has runs. Each value is in its canonical text, which is what a study's ids are
/// digests of and what a refusal shows.
/// </summary>
internal static class FixedSettings
{
    private const string Swept = "swept";

    private static readonly string[] FreeToChange = ["name", "replicates", "series", QuantityKey.JudgeBy];
    private static readonly string[] ListedApart = ["model", "sweep", "intervention", "policy"];

    /// <summary>What all arms share, by key.</summary>
    public static SortedDictionary<string, string> Shared(Scenario scenario)
    {
        var root = ScenarioWriter.ToCanonicalTable(scenario with { Arms = [scenario.Arms[0]] });
        var model = (Table)root["model"]!;
        var settings = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, node) in root.Without(FreeToChange).Without(ListedApart).Entries.Concat(model.Entries))
        {
            settings[key] = TomlWriter.Inline(node);
        }

        foreach (var key in scenario.SweptKeys.Where(key => key is not ArmKey))
        {
            settings[key.Name] = Swept;
        }

        return settings;
    }

    /// <summary>All that an arm does, apart from its swept values.</summary>
    public static string OfArm(Scenario scenario, int arm)
    {
        var tables = ScenarioWriter.TablesOfArm(scenario, arm, scenario.Canonical);
        return string.Join(" and ", tables.Select(table => TomlWriter.Inline(table.Without("arm"))));
    }

    /// <summary>Both of the above, with the defaults that ids leave out, and which keys are swept together.</summary>
    public static SortedDictionary<string, string> All(Scenario scenario)
    {
        var settings = Shared(scenario);
        settings.TryAdd(SharedThreadsKey.Name, "1");
        foreach (var setting in Parameters.All.Where(setting => setting.IsStoredOnlyIfSet))
        {
            settings.TryAdd(setting.Key, TomlWriter.Inline(ValueWriter.ToNode(setting.Get(scenario.Model)!)));
        }

        foreach (var (index, arm) in scenario.Arms.Index().Skip(1))
        {
            settings[$"arm {arm.Name}"] = OfArm(scenario, index);
        }

        foreach (var axis in scenario.Axes)
        {
            foreach (var key in axis.Keys)
            {
                settings[key.Name] = axis.Keys.Count == 1 ? Swept : $"{Swept} as {axis.Title}";
            }
        }

        return settings;
    }
}
