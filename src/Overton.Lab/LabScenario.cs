using System.Text.Json;
using Overton.Interventions;
using Overton.Model;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Lab;

/// <summary>Reads the page's scenario with the command line's reader, within what a live page can show.</summary>
internal static class LabScenario
{
    public const string ArmName = "intervened";

    private const int MostYears = 200;
    private const int MostAttitudes = 4000;

    private static readonly Dictionary<string, int> MostOf = new()
    {
        ["agents"] = 500,
        ["topics"] = 4,
        ["identities"] = 10,
        ["other_memory"] = 200,
        ["self_memory"] = 200,
    };

    private static readonly string[] StrategyKeys =
    [
        .. KindRule
            .All.SelectMany(rule => rule.Options)
            .Where(option => option.IsOfStrategy)
            .Select(option => option.Key)
            .Distinct(),
    ];

    /// <summary>Only keys that hold a number, a time or a choice, so a request can never name a file.</summary>
    public static IEnumerable<Setting<ModelSettings>> Settings =>
        Parameters.All.Where(setting => setting.Domain is NumberDomain or TimeDomain or ChoiceDomain);

    public static Scenario Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new JsonException();
        }

        var root = (Table)JsonNodes.Read(json, default);
        var values = new ValueReader(new Problems());
        var problems = values.Problems;
        problems.RefuseUnknownKeys(root, "seed", "model", "intervention");

        var model = values.ReadTable(root["model"], "model") ?? new Table();
        problems.RefuseUnknownKeys(model, [.. Settings.Select(setting => setting.Key)]);

        // On the page, an intervention starts at a time that the user picks.
        var options = KindRule.AllKeys.Except(StrategyKeys).Where(key => key != InterventionOption.AfterOnset.Key);
        foreach (var intervention in values.ReadTables(root["intervention"], "intervention"))
        {
            foreach (var key in StrategyKeys.Where(key => intervention[key] is not null))
            {
                intervention.Take(key);
                problems.Add(default, key, "the lab does not run strategies; put it in a file for overton run");
            }

            problems.RefuseUnknownKeys(intervention, ["kind", .. options]);
            intervention["arm"] = Scalar.Of(ArmName);
        }

        problems.ThrowIfAny();
        var scenario = new ScenarioSource(root, "").Read() with { Name = "From the lab", Replicates = 1 };
        CheckSize(scenario.Model, problems);
        problems.ThrowIfAny();
        return scenario;
    }

    private static void CheckSize(ModelSettings model, Problems problems)
    {
        foreach (var setting in Settings)
        {
            if (setting.Check(model, DomainOf(setting)) is { } violation)
            {
                problems.Add(default, violation.Key, $"{violation.Message} in the lab; overton run takes more");
            }
        }

        if (model.Duration.ToPosts(model.Agents) > ModelTime.Years(MostYears).ToPosts(model.Agents))
        {
            var message = $"{model.Duration} is too long; allowed: up to {MostYears} years in the lab";
            problems.Add(default, "duration", message);
        }

        if (model.Agents * model.Topics * model.Identities > MostAttitudes)
        {
            var message = $"people × topics × identities is too large; allowed: up to {MostAttitudes} in the lab";
            problems.Add(default, "agents", message);
        }
    }

    private static Domain DomainOf(Setting<ModelSettings> setting)
    {
        if (MostOf.TryGetValue(setting.Key, out var most))
        {
            return (NumberDomain)setting.Domain with { Max = most };
        }

        return setting.Domain;
    }
}
