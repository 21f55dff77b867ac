using System.Globalization;
using Overton.Model;
using Overton.Settings;

namespace Overton.Interventions;

/// <summary>The rules on which keys of an intervention go together.</summary>
internal static class StrategyChecks
{
    public static IEnumerable<Violation> Of(Intervention intervention, ModelSettings model) =>
        [.. OfStart(intervention), .. OfWatch(intervention), .. OfValues(intervention, model)];

    private static IEnumerable<Violation> OfStart(Intervention intervention)
    {
        var given = InterventionOption.Starts.Where(option => option.Get(intervention) is not null).ToList();
        if (given.Count == 0)
        {
            yield return new("at", "give either at or after_onset, or a measure to watch");
        }
        else if (given.Count > 1)
        {
            yield return new(given[0].Key, $"give either {given[0].Key} or {given[1].Key}, not both");
        }

        if (intervention.Repeats > 1 && intervention.Watch is not null)
        {
            yield return new("repeats", "a watched rule starts as often as its measure says; remove repeats or watch");
        }
        else if (intervention.Repeats > 1 && intervention.Lasts is null)
        {
            yield return new("repeats", "it needs lasts, the length of each period");
        }
    }

    private static IEnumerable<Violation> OfWatch(Intervention intervention)
    {
        if (intervention.Watch is null)
        {
            foreach (var option in new[] { InterventionOption.StartAbove, InterventionOption.LiftBelow })
            {
                if (option.Get(intervention) is not null)
                {
                    yield return new(option.Key, "it needs watch, the measure to compare it with");
                }
            }
        }
        else if (intervention.StartAbove is null)
        {
            yield return new("watch", "it needs start_above, the value above which the intervention starts");
        }
        else if (intervention.LiftBelow > intervention.StartAbove)
        {
            yield return new(
                "lift_below",
                $"{Domain.Format(intervention.LiftBelow)} is above start_above; "
                    + $"allowed: up to {Domain.Format(intervention.StartAbove)}"
            );
        }
    }

    private static IEnumerable<Violation> OfValues(Intervention intervention, ModelSettings model)
    {
        if (intervention is { AtFarthest: true, TopicNumber: null })
        {
            yield return new("position", "\"farthest\" needs topic, the topic on which to look for it");
        }

        if (!intervention.Ramps)
        {
            yield break;
        }

        var key = intervention.StrengthTo is null ? "position_to" : "strength_to";
        var spacing = Shape.Of(model).MarkSpacing;
        if (intervention.Lasts is not { } length)
        {
            yield return new(key, "it needs lasts, the time that the value takes to get there");
        }
        else if (length.ToPosts(model.Agents) <= spacing)
        {
            var message = string.Create(
                CultureInfo.InvariantCulture,
                $"{length} is too short for {key}, which takes a step every {spacing} posts; allowed: more than that"
            );
            yield return new("lasts", message);
        }
    }
}
