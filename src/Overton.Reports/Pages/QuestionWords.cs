using Overton.Measures;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>The keys, quantities and arm of a question, for a reader who has not seen the scenario.</summary>
internal static class QuestionWords
{
    /// <summary>"platform penalty", or "strength of “elites”".</summary>
    public static string NameOf(SweptKey key, Scenario scenario) =>
        key is ArmKey ofArm
            ? $"{NameInArm(ofArm, scenario)} of “{scenario.Arms[ofArm.ArmIndex].Name}”"
            : char.ToLowerInvariant(key.Label[0]) + key.Label[1..];

    /// <summary>"strength". The kind follows only where the arm has that key for another kind too.</summary>
    public static string NameInArm(ArmKey key, Scenario scenario)
    {
        var interventions = scenario.Arms[key.ArmIndex].Interventions;
        var name = key.Option.Label.ToLowerInvariant();
        var isShared = interventions.Count(each => each.Rule.OptionOf(key.Field) is not null) > key.Targets.Count;
        return isShared ? $"{name} ({Words.Of(interventions[key.Targets[0]].Kind).Replace('_', ' ')})" : name;
    }

    /// <summary>
    /// What the arm does, and what the question's terms mean. The scenario sweeps the keys that vary.
    /// </summary>
    public static string Explain(Scenario scenario, int arm, IEnumerable<Quantity> quantities)
    {
        var terms = new Terms(scenario);
        var action = arm == 0 ? null : $"That intervention {ArmDefinitions.InBrief(scenario, arm)}.";
        var meanings = Say.Sentences(quantities.Distinct().Select(quantity => Define(quantity, terms)));
        var hasWindow = meanings.Contains(terms.Window, StringComparison.Ordinal);
        var waits = scenario.Arms[arm].Interventions.Any(each => each.AfterOnset is not null);
        return Say.Sentences(
            action,
            meanings,
            hasWindow ? null : $"“The window” is {terms.Window}.",
            waits ? $"The onset is when attitudes first {Onset(scenario)}." : null
        );
    }

    private static string Onset(Scenario scenario) =>
        scenario.ValuesOf("onset_rule").Distinct().Count() == 1 && scenario.Model.OnsetRule == OnsetRule.Escape
            ? "escape the window"
            : "split in two or escape the window";

    private static string Define(Quantity quantity, Terms terms)
    {
        var meaning = quantity.Name switch
        {
            "consensus" => "when people neither split into two tight camps nor run away",
            "constrained" => "when people split into two tight camps, but do not run away",
            _ => terms.InFull(quantity),
        };
        return $"“{quantity.Label}” is {meaning}.";
    }
}
