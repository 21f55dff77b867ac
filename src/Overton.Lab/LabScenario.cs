using System.Text.Json;
using Overton.Interventions;
using Overton.Model;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Lab;

/// <summary>Reads the page's scenario with the command line's reader, within what a live page can show.</summary>
internal static class LabScenario
{
    public const string ArmName = "intervened";

    private const string NetworkKey = "network";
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

    /// <summary>On the page, an intervention starts at a time that the user picks.</summary>
    private static readonly InterventionOption[] WaitingOptions =
    [
        InterventionOption.AfterOnset,
        InterventionOption.Watch,
        InterventionOption.StartAbove,
        InterventionOption.LiftBelow,
    ];

    /// <summary>The keys that hold a number, a time or a choice.</summary>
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
        problems.RefuseUnknownKeys(model, [.. Settings.Select(setting => setting.Key), NetworkKey]);
        CheckNetwork(model[NetworkKey], problems);

        foreach (var intervention in values.ReadTables(root["intervention"], "intervention"))
        {
            foreach (var option in WaitingOptions.Where(option => intervention[option.Key] is not null))
            {
                const string Refusal = "in the lab an intervention starts at a time; put it in a file for overton run";
                problems.Add(default, option.Key, Refusal);
            }

            problems.RefuseUnknownKeys(intervention, ["kind", .. KindRule.AllKeys]);
            intervention["arm"] = Scalar.Of(ArmName);
        }

        problems.ThrowIfAny();
        var scenario = new ScenarioSource(root, "").Read() with { Name = "From the lab", Replicates = 1 };
        CheckSize(scenario.Model, problems);
        problems.ThrowIfAny();
        return scenario;
    }

    /// <summary>Only a generator and its keys get through, so a request can never name a file.</summary>
    private static void CheckNetwork(Node? network, Problems problems)
    {
        if (network is Table table && table["generator"] is not null)
        {
            problems.RefuseUnknownKeys(table, ["generator", .. GeneratedNetwork.Settings.Select(each => each.Key)]);
        }
        else if (network is not (null or Scalar { Text: "none" }))
        {
            problems.Add(default, NetworkKey, "the lab reads no files; allowed: \"none\" or { generator = … }");
        }
    }

    private static void CheckSize(ModelSettings model, Problems problems)
    {
        foreach (var setting in Settings)
        {
            var domain = MostOf.TryGetValue(setting.Key, out var most)
                ? (NumberDomain)setting.Domain with
                {
                    Max = most,
                }
                : setting.Domain;
            if (setting.Check(model, domain) is { } violation)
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
}
