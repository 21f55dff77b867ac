using Overton.Interventions;
using Overton.Measures;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>Finds rules that are valid, but can never start, act or lift.</summary>
internal static class StrategyWarnings
{
    private static readonly string[] Keys =
    [
        "at",
        "after_onset",
        "lasts",
        "until",
        "watch",
        "start_above",
        "lift_below",
    ];

    public static IEnumerable<string> Of(Scenario scenario)
    {
        var grid = new Grid(scenario);
        for (var arm = 1; arm < grid.Arms; arm++)
        {
            var cells = grid.CellsVarying(key =>
                key.Name is "agents" or "network" or "duration" || (key.Arm == arm && Keys.Contains(key.Field))
            );
            var total = 0;
            var counts = new OrderedDictionary<string, int>();
            foreach (var cell in cells)
            {
                total++;
                foreach (var doubt in DoubtsAbout(grid.ConditionOf(cell, arm)).Distinct())
                {
                    counts[doubt] = counts.GetValueOrDefault(doubt) + 1;
                }
            }

            foreach (var (doubt, count) in counts)
            {
                var where = count < total ? "in some cells " : "";
                yield return $"{where}the arm {scenario.Arms[arm].Name} has an intervention that {doubt}";
            }

            foreach (var index in Enumerable.Range(0, scenario.Arms[arm].Interventions.Count))
            {
                if (IdleEverywhere(grid, arm, index) is { } reason)
                {
                    yield return $"the arm {scenario.Arms[arm].Name} has an intervention that can never act, "
                        + $"since {reason}";
                }
            }
        }
    }

    /// <summary>A sweep often has a cell that does nothing, on purpose, so it must be so in all.</summary>
    private static string? IdleEverywhere(Grid grid, int arm, int index)
    {
        string? reason = null;
        foreach (var cell in grid.CellsVarying(key => key.Affects(arm)))
        {
            reason = WhyIdle(grid.ConditionOf(cell, arm), index);
            if (reason is null)
            {
                break;
            }
        }

        return reason;
    }

    private static string? WhyIdle(Condition condition, int index)
    {
        var model = condition.Model;
        var intervention = condition.Interventions[index];
        var strength = Math.Max(intervention.Strength, intervention.StrengthTo ?? 0);
        var isOnlyOfItsKind = condition.Interventions.Count(each => each.Kind == intervention.Kind) == 1;
        return intervention.Kind switch
        {
            _ when !isOnlyOfItsKind => null,
            InterventionKind.SetWindow => intervention.Strength == model.WindowWidth && !intervention.Ramps
                ? "the window has that width already"
                : null,
            InterventionKind.RemovePosts when intervention.Mistakes > 0 => null,
            _ when strength == 0 => "its strength is 0",
            InterventionKind.BalanceAttention when model.AttentionBias == 0 || model.Topics == 1 =>
                "attention is balanced already",
            InterventionKind.PlantVoices when Platform.PeopleIn(strength, model.Agents) == 0 =>
                "its strength comes to nobody",
            InterventionKind.ModerateElites when Platform.PeopleIn(intervention.Reach, model.Agents) == 0 =>
                "its reach comes to nobody",
            _ => null,
        };
    }

    /// <summary>
    /// Most kinds set a value rather than add to it, and of two that start together the later one wins.
    /// </summary>
    private static bool IsReplaced(Condition condition, int index)
    {
        var own = condition.Interventions[index];
        var untouched = Platform.Untouched(condition.Model);
        var duration = condition.Model.Duration.ToPosts(condition.Model.Agents);
        var periods = Period.Of(condition, index, onset: 0).ToList();
        for (var later = index + 1; later < condition.Interventions.Count && periods.Count > 0; later++)
        {
            var other = condition.Interventions[later];
            var isAlike = other.Kind == own.Kind && (other.At is null) == (own.At is null);
            var overwrites =
                other.Rule.Apply(own.Rule.Apply(untouched, own), other) == other.Rule.Apply(untouched, other);
            var theirs = Period.Of(condition, later, onset: 0).ToList();
            bool IsCovered(Period period) =>
                theirs.Exists(each => each.Start == period.Start && each.End >= Math.Min(period.End, duration));
            if (isAlike && overwrites && periods.TrueForAll(IsCovered))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<string> DoubtsAbout(Condition condition)
    {
        var agents = condition.Model.Agents;
        foreach (var (index, intervention) in condition.Interventions.Index())
        {
            var start = Period.StartOf(intervention, onset: 0, agents);
            if (start >= intervention.Until?.ToPosts(agents))
            {
                yield return "never starts, since until is not after its start";
            }
            else if (start >= condition.Model.Duration.ToPosts(agents))
            {
                yield return "never starts, since the run ends first; start it earlier, or raise duration";
            }
            else if (IsReplaced(condition, index))
            {
                yield return $"can never act, since a later {Words.Of(intervention.Kind)} that starts with it "
                    + "takes its place; give each an arm or a time of its own";
            }

            if (intervention.Watch is not { } name)
            {
                continue;
            }

            var measure = MeasureTable.Topic(name);
            if (intervention.StartAbove >= measure.Greatest)
            {
                yield return $"never starts, since {name} is never above {Domain.Format(measure.Greatest)}";
            }

            if (intervention.LiftBelow <= measure.Least)
            {
                yield return $"lift_below never lifts, since {name} is never below {Domain.Format(measure.Least)}";
            }
        }
    }
}
