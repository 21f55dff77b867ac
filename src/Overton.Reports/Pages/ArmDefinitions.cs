using Overton.Reports.Text;
using Overton.Studies;

namespace Overton.Reports.Pages;

/// <summary>Each arm in words.</summary>
internal static class ArmDefinitions
{
    public static IEnumerable<ListItem> Of(Scenario scenario) =>
        scenario.Arms.Select((arm, index) => new ListItem($"“{arm.Name}”:", Define(scenario, index)));

    /// <summary>What an arm uses that no platform could know. It may be empty.</summary>
    public static string Knowledge(Scenario scenario, int arm) =>
        Say.Sentences(PartsOf(scenario, arm).Select(part => part.Knowledge()).Distinct());

    private static string Define(Scenario scenario, int index)
    {
        var arm = scenario.Arms[index];
        if (arm.Policy is { } policy)
        {
            return $"A policy written in C# (version “{arm.PolicyVersion}”) sets the platform "
                + $"at intervals of {SweptValues.Exact(policy.Interval, scenario)}.";
        }

        if (arm.Interventions.Count == 0)
        {
            return "No intervention.";
        }

        return Say.Sentences(PartsOf(scenario, index).Select(part => part.Text()));
    }

    private static IEnumerable<InterventionDefinition> PartsOf(Scenario scenario, int arm) =>
        scenario.Arms[arm].Interventions.Select((_, position) => new InterventionDefinition(scenario, arm, position));
}
