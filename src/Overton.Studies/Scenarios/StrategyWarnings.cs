using Overton.Interventions;
using Overton.Measures;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>Finds rules that are valid, but can never start or never lift.</summary>
internal static class StrategyWarnings
{
    private static readonly string[] Keys = ["at", "after_onset", "until", "watch", "start_above", "lift_below"];

    public static IEnumerable<string> Of(Scenario scenario)
    {
        var grid = new Grid(scenario);
        for (var arm = 1; arm < grid.Arms; arm++)
        {
            var cells = grid.CellsVarying(key =>
                key.Name is "agents" or "network" || (key.Arm == arm && Keys.Contains(key.Field))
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
        }
    }

    private static IEnumerable<string> DoubtsAbout(Condition condition)
    {
        var agents = condition.Model.Agents;
        foreach (var intervention in condition.Interventions)
        {
            if (Period.StartOf(intervention, onset: 0, agents) >= intervention.Until?.ToPosts(agents))
            {
                yield return "never starts, since until is not after its start";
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
