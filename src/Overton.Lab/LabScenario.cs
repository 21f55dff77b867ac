using System.Text.Json;
using Overton.Interventions;
using Overton.Model;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Lab;

/// <summary>Reads the page's scenario with the command line's reader, after narrowing it to what a live page can show.</summary>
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

    /// <summary>The keys that hold a number, a time or a choice. No other is taken, so a request can never name a file.</summary>
    public static IEnumerable<Setting<ModelSettings>> Settings =>
        Parameters.All.Where(setting => setting.Domain is NumberDomain or TimeDomain or ChoiceDomain);

    public static Domain DomainOf(Setting<ModelSettings> setting) =>
        MostOf.TryGetValue(setting.Key, out var most)
            ? (NumberDomain)setting.Domain with
            {
                Max = most,
            }
            : setting.Domain;

    public static Scenario Read(JsonElement json)
    {
        var root =
            json.ValueKind == JsonValueKind.Object ? (Table)JsonNodes.Read(json, default) : throw new JsonException();
        var values = new ValueReader(new Problems());
        values.Problems.RefuseUnknownKeys(root, "seed", "model", "intervention");
        values.Problems.RefuseUnknownKeys(
            values.ReadTable(root["model"], "model") ?? new Table(),
            [.. Settings.Select(setting => setting.Key)]
        );
        foreach (var intervention in values.ReadTables(root["intervention"], "intervention"))
        {
            values.Problems.RefuseUnknownKeys(
                intervention,
                ["kind", .. KindRule.AllKeys.Where(key => key != "after_onset")]
            );
            intervention["arm"] = Scalar.Of(ArmName);
        }

        values.Problems.ThrowIfAny();
        var scenario = new ScenarioSource(root, "").Read() with { Name = "From the lab", Replicates = 1 };
        var model = scenario.Model;
        foreach (
            var violation in Settings.Select(setting => setting.Check(model, DomainOf(setting))).OfType<Violation>()
        )
        {
            values.Problems.Add(default, violation.Key, $"{violation.Message} in the lab; overton run takes more");
        }

        if (model.Duration.ToPosts(model.Agents) > ModelTime.Years(MostYears).ToPosts(model.Agents))
        {
            values.Problems.Add(
                default,
                "duration",
                $"{model.Duration} is too long; allowed: up to {MostYears} years in the lab"
            );
        }

        if (model.Agents * model.Topics * model.Identities > MostAttitudes)
        {
            values.Problems.Add(
                default,
                "agents",
                $"people × topics × identities is too large; allowed: up to {MostAttitudes} in the lab"
            );
        }

        values.Problems.ThrowIfAny();
        return scenario;
    }
}
