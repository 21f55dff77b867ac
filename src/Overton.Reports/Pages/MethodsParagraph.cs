using Overton.Model;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>A paragraph for a paper's methods section.</summary>
internal static class MethodsParagraph
{
    private const string Citation =
        "Klingborg, L., Mavor, K. and Stewart, A. J. (2026), “Strategies for preventing and reversing polarized "
        + "online discourse”, arXiv:2606.18226";

    private const string Levers =
        "Under Overton's levers, who takes a turn and who replies are as in the baseline, and a replier who is not "
        + "shown a post remembers a blank in its place, which counts in no mean. We did not count calm as a success "
        + "in a run where more than half of the people were silenced or replaced, or more than half of the posts "
        + "hidden, over the run or at its end.";

    /// <summary>These are stated even at their defaults, since a reader cannot picture a study without them.</summary>
    private static readonly string[] AlwaysStated = ["duration", "agents", "topics", "identities", "rules"];

    private static string Release => typeof(MethodsParagraph).Assembly.GetName().Version!.ToString(3);

    public static string Of(Manifest manifest, Findings findings)
    {
        var scenario = manifest.Scenario;
        var grid = new Grid(scenario);
        return Say.Sentences(
            $"We used Overton (release {Release}, engine version {manifest.EngineVersion}), an independent "
                + $"implementation of the agent-based model of {Citation}.",
            findings.UsesExtensions ? "The study uses Overton's own extensions of that model." : null,
            Settings(scenario),
            GroupSection.Definition(scenario),
            Sweep(grid),
            Arms(scenario),
            findings.UsesLevers ? Levers : null,
            $"The design has {Say.Count(scenario.Replicates, "replicate")} of each cell and arm, "
                + $"from seed {scenario.Seed}.",
            findings.Missing.Count == 0 ? null : $"{Say.OutOf(findings.Missing.Count, grid.Runs)} runs are missing.",
            scenario.SharedThreads > 1 ? BlockSentences.Methods(scenario) : Intervals(grid)
        );
    }

    private static string Settings(Scenario scenario)
    {
        var defaults = new ModelSettings { Rules = scenario.Model.Rules };
        List<string> stated = [];
        foreach (var setting in Parameters.All)
        {
            if (scenario.Sweeps(setting.Key))
            {
                continue;
            }

            if (setting.Key == "agents" && scenario.VariesAgents)
            {
                var withoutFile = scenario.Model with { Network = Network.None };
                stated.Add($"agents = {withoutFile.Agents} (except where a network's file sets their number)");
                continue;
            }

            var value = setting.Get(scenario.Model)!;
            var isDefault = scenario.Identify(value) == scenario.Identify(setting.Get(defaults)!);
            var resistsRules = scenario.Sweeps("rules") && scenario.PinnedSwitches.Contains(setting.Key);
            if (!isDefault || resistsRules || AlwaysStated.Contains(setting.Key))
            {
                var hasSweptOptions = setting.Key == "network" && scenario.SweptKeys.Any(key => key is NetworkKey);
                var exception = hasSweptOptions ? " (but for its swept options)" : "";
                stated.Add($"{setting.Key} = {SweptValues.Exact(value, scenario)}{exception}");
            }
        }

        return stated.Count == 0
            ? "Settings that were not varied had their defaults."
            : $"The settings were {Say.List(stated)}; others that were not varied had their defaults.";
    }

    private static string? Sweep(Grid grid)
    {
        if (grid.Keys.Count == 0)
        {
            return null;
        }

        var keys = grid.Keys.Select(key => $"{key.Name} was {SweptValues.Of(grid.Scenario, key)}");
        List<string> sentences = [$"Over {Say.Count(grid.Cells, "cell")}, {string.Join("; ", keys)}."];
        foreach (var axis in grid.Scenario.Axes.Where(axis => axis.Keys.Count > 1))
        {
            var names = Say.List([.. axis.Keys.Select(key => key.Name)]);
            sentences.Add($"The keys {names} varied together, in {Say.Count(axis.Rows.Count, "combination")}.");
        }

        return Say.Sentences(sentences);
    }

    private static string? Arms(Scenario scenario)
    {
        if (scenario.Arms.Count == 1)
        {
            return null;
        }

        var definitions = ArmDefinitions.Of(scenario).Skip(1).Select(item => $"Arm {item.Lead} {item.Text}");
        return "Each run of an arm was paired with a baseline run without intervention that had the same random "
            + $"draws. {Say.Sentences(definitions)}";
    }

    private static string Intervals(Grid grid)
    {
        var differences = grid.Arms > 1 ? ", Tango's score interval for paired differences in the runaway share," : "";
        var methods =
            $"Intervals are 95% and not corrected for multiple comparisons: Wilson's for shares of runs{differences} "
            + "and Student's t for means, with a bootstrap standard error for means at the end of a run.";
        return grid.Cells == 1
            ? methods
            : $"{methods} Cells share their random draws, so intervals pooled over cells resample whole replicates "
                + "and use Korn and Graubard's effective sample size.";
    }
}
