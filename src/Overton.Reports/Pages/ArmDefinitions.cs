using Overton.Interventions;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;

namespace Overton.Reports.Pages;

/// <summary>Each arm in words, from what its kinds declare, so that a new kind or option needs nothing here.</summary>
internal static class ArmDefinitions
{
    public static IEnumerable<ListItem> Of(Scenario scenario) =>
        scenario.Arms.Select((arm, index) => new ListItem($"“{arm.Name}”:", Define(scenario, index)));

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

        return Say.Sentences(arm.Interventions.Select((_, position) => Define(scenario, index, position)));
    }

    private static string Define(Scenario scenario, int arm, int position)
    {
        var intervention = scenario.Arms[arm].Interventions[position];
        var rule = intervention.Rule;

        string? ValuesOf(InterventionOption option)
        {
            var swept = scenario.SweptKeys.LastOrDefault(key =>
                key.Arm == arm && key.Field == option.Key && key.Targets!.Contains(position)
            );
            if (swept is not null)
            {
                return SweptValues.Of(scenario, swept);
            }

            return option.Get(intervention) is { } value ? SweptValues.Exact(value, scenario) : null;
        }

        List<string> settings = [];
        foreach (var option in rule.Options.Except(InterventionOption.Timing))
        {
            if (ValuesOf(option) is { } values)
            {
                settings.Add($"{option.Key} ({option.Meaning}) is {values}");
            }
            else if (option.WhenUnset is { } meaning)
            {
                settings.Add($"{option.Key} is not set, so {meaning}");
            }
        }

        var start = ValuesOf(InterventionOption.At) is { } time
            ? $"at {time}"
            : $"{ValuesOf(InterventionOption.AfterOnset)} after the onset, if there is one,";
        var end = ValuesOf(InterventionOption.Lasts) is { } length
            ? $"is lifted after {length}, unless the run ends first"
            : "stays to the end";
        var origin = rule.IsLever ? ", an extension that is not in the paper" : "";
        return $"{rule.Label} ({Words.Of(rule.Kind)}{origin}): {rule.Meaning}. Here {string.Join("; ", settings)}. "
            + $"It starts {start} and {end}.{AfterLifting(intervention, ValuesOf(InterventionOption.Lasts))}";
    }

    private static string AfterLifting(Intervention intervention, string? length)
    {
        var outlasts = intervention.Kind == InterventionKind.Suspend && length is not null;
        return outlasts ? " Lifting stops new suspensions only." : "";
    }
}
