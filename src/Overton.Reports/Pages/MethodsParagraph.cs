using Overton.Interventions;
using Overton.Model;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>A paper's methods section: the model, the design and the arms, and then the analysis.</summary>
internal static class MethodsParagraph
{
    private const string Citation =
        "Klingborg, L., Mavor, K. and Stewart, A. J. (2026), “Strategies for preventing and reversing polarized "
        + "online discourse”, arXiv:2606.18226";

    private const string Levers =
        "Who takes a turn and who replies are as in the baseline, and a replier who is not shown a post remembers a "
        + "blank in its place, which counts in no mean.";

    /// <summary>These have sentences of their own.</summary>
    private static readonly string[] AlwaysStated =
    [
        "duration",
        "agents",
        "topics",
        "identities",
        "rules",
        .. AnalysisMethods.Thresholds,
    ];

    private static string Release => typeof(MethodsParagraph).Assembly.GetName().Version!.ToString(3);

    /// <summary>Short paragraphs, with a blank line between them.</summary>
    public static string Of(Manifest manifest, Findings findings)
    {
        var grid = new Grid(manifest.Scenario);
        var analysis = new AnalysisMethods(grid, findings);
        string?[] paragraphs =
        [
            Simulation(manifest, findings),
            Design(grid, findings),
            Arms(grid.Scenario, findings),
            analysis.Outcomes(),
            analysis.Measures(),
            analysis.Verdicts(),
            analysis.Intervals(),
        ];
        return string.Join("\n\n", paragraphs.OfType<string>());
    }

    private static string Simulation(Manifest manifest, Findings findings)
    {
        var scenario = manifest.Scenario;
        string Count(string key, string one, string several)
        {
            var values = SweptValues.OfModel(scenario, key);
            return $"{values} {(values == "1" ? one : several)}";
        }

        var people =
            scenario.VariesAgents && !scenario.Sweeps("agents")
                ? $"{(scenario.Model with { Network = Network.None }).Agents} people "
                    + "(or as many as a network's file had)"
                : Count("agents", "person", "people");
        var rules = scenario
            .ValuesOf("rules")
            .Select(value => SweptValues.Exact(value, scenario) == "text" ? "printed equations" : "released program");
        return Say.Sentences(
            $"We used Overton (release {Release}, engine version {manifest.EngineVersion}), an independent "
                + $"implementation of the agent-based model of {Citation}.",
            findings.UsesExtensions ? "The study uses Overton's own extensions of that model." : null,
            $"Each run followed {people}, with {Count("identities", "identity", "identities")} each, discussing "
                + $"{Count("topics", "topic", "topics")} for {SweptValues.OfModel(scenario, "duration")}, under the "
                + $"rules of the authors' {Say.List([.. rules.Distinct()], "or")}.",
            $"A year is {Say.Count((double)ModelTime.PostsPerPersonYear, "post")} a person.",
            Settings(scenario),
            GroupSection.Definition(scenario)
        );
    }

    private static string Settings(Scenario scenario)
    {
        var defaults = new ModelSettings { Rules = scenario.Model.Rules };
        List<string> stated = [];
        foreach (var setting in Parameters.All)
        {
            if (scenario.Sweeps(setting.Key) || AlwaysStated.Contains(setting.Key))
            {
                continue;
            }

            var value = setting.Get(scenario.Model)!;
            var isDefault = scenario.Identify(value) == scenario.Identify(setting.Get(defaults)!);
            var resistsRules = scenario.Sweeps("rules") && scenario.PinnedSwitches.Contains(setting.Key);
            if (!isDefault || resistsRules)
            {
                var hasSweptOptions = setting.Key == "network" && scenario.SweptKeys.Any(key => key is NetworkKey);
                var exception = hasSweptOptions ? " (but for its varied options)" : "";
                stated.Add($"{InLowerCase(setting.Label)} to {SweptValues.Exact(value, scenario)}{exception}");
            }
        }

        return Say.Sentences(
            stated.Count == 0 ? null : $"We set {Say.List(stated)}.",
            "Parameters that are not given here had their defaults."
        );
    }

    private static string Design(Grid grid, Findings findings)
    {
        var scenario = grid.Scenario;
        var cells = grid.Cells > 1 ? $" in each of the {Say.Count(grid.Cells, "combination")} (cells)" : "";
        var arms = grid.Arms > 1 ? $" of the baseline and of {(grid.Arms > 2 ? "each" : "the")} arm" : "";
        return Say.Sentences(
            Say.Sentences(scenario.Axes.Select(axis => Variation(scenario, axis))),
            $"We ran {Say.Count(scenario.Replicates, "replicate")}{arms}{cells}, from seed {scenario.Seed}.",
            grid.Arms > 1
                ? "Each run of an arm was paired with the baseline run, without intervention, that had the same random "
                    + "draws."
                : null,
            scenario.SharedThreads > 1 ? BlockSentences.Design(scenario) : null,
            findings.Missing.Count == 0 ? null : $"{Say.OutOf(findings.Missing.Count, grid.Runs)} runs are missing."
        );
    }

    private static string Variation(Scenario scenario, Axis axis)
    {
        var keys = Say.List([.. axis.Keys.Select(key => $"{NameOf(key)} ({SweptValues.Of(scenario, key)})")]);
        var rows = axis.Rows.Count;
        return axis switch
        {
            { IsSampled: true } =>
                $"We drew {Say.Count(rows, "point")} by Latin hypercube sampling; they spanned {keys}.",
            { Keys.Count: > 1 } => $"We varied {keys} together, in {Say.Count(rows, "combination")}.",
            _ => $"We varied {keys} over {Say.Count(rows, "value")}.",
        };
    }

    private static string NameOf(SweptKey key) =>
        key switch
        {
            ArmKey own => $"{InLowerCase(own.Option.Label)} in “{own.Owner}”",
            GroupKey own => $"{InLowerCase(own.Setting.Label)} in “{own.Group.Name}”",
            NetworkKey => $"the network's {InLowerCase(key.Label)}",
            _ => InLowerCase(key.Label),
        };

    private static string InLowerCase(string label) => char.ToLowerInvariant(label[0]) + label[1..];

    private static string? Arms(Scenario scenario, Findings findings)
    {
        var arms = Enumerable.Range(1, scenario.Arms.Count - 1).ToList();
        if (arms.Count == 0)
        {
            return null;
        }

        var interventions = scenario.Arms.SelectMany(arm => arm.Interventions).ToList();
        var watches =
            scenario.SweptKeys.Any(key => key.Field == "watch") || interventions.Exists(each => each.Watch is not null);
        return Say.Sentences(
            Say.Sentences(interventions.Select(each => each.Rule).Distinct().Select(Definition)),
            findings.UsesLevers ? Levers : null,
            Say.Sentences(
                arms.Select(arm => $"The arm “{scenario.Arms[arm].Name}” {ArmDefinitions.Action(scenario, arm)}.")
            ),
            watches
                ? "A watched measure is read twenty times a recent period, on the topic where it is highest."
                : null,
            Say.Sentences(arms.Select(arm => ArmDefinitions.Knowledge(scenario, arm)).Distinct())
        );
    }

    private static string Definition(KindRule rule) =>
        rule.Definition + (rule.IsFromPaper ? "." : ". This kind is an extension that is not in the paper.");
}
