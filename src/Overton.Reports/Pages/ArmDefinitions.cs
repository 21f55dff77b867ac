using Overton.Reports.Text;
using Overton.Studies;

namespace Overton.Reports.Pages;

/// <summary>Each arm in words.</summary>
internal static class ArmDefinitions
{
    public static IEnumerable<ListItem> Of(Scenario scenario) =>
        scenario.Arms.Select((arm, index) => new ListItem($"“{arm.Name}”:", Define(scenario, index)));

    /// <summary>The same as <see cref="Action"/>, with swept values as a range.</summary>
    public static string InBrief(Scenario scenario, int arm) => Action(scenario, arm, inBrief: true);

    /// <summary>What an arm uses that no platform could know. It may be empty.</summary>
    public static string Knowledge(Scenario scenario, int arm) =>
        Say.Sentences(PartsOf(scenario, arm).Select(part => part.Knowledge()).Distinct());

    /// <summary>What an arm does, with all of its values. It has no subject and no final stop.</summary>
    public static string Action(Scenario scenario, int index, bool inBrief = false)
    {
        var arm = scenario.Arms[index];
        if (arm.Policy is { } policy)
        {
            var version = inBrief ? "" : $" (version “{arm.PolicyVersion}”)";
            return $"sets the platform by a policy written in C#{version}, "
                + $"at intervals of {SweptValues.Exact(policy.Interval, scenario)}";
        }

        var parts = PartsOf(scenario, index, inBrief).Select(part => part.Text());
        return arm.Interventions.Count == 0 ? "makes no intervention" : string.Join("; and ", parts);
    }

    private static string Define(Scenario scenario, int arm) =>
        Say.Sentences($"It {Action(scenario, arm)}.", Knowledge(scenario, arm));

    private static IEnumerable<InterventionDefinition> PartsOf(Scenario scenario, int arm, bool inBrief = false) =>
        scenario
            .Arms[arm]
            .Interventions.Select((_, position) => new InterventionDefinition(scenario, arm, position, inBrief));
}
