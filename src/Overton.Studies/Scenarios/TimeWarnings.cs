using Overton.Interventions;
using Overton.Model;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>Finds times that are valid, but too short to be meant or too late to be seen.</summary>
internal static class TimeWarnings
{
    /// <summary>
    /// A bare number up to this is a likely number of years, and less than a post each for the default people.
    /// </summary>
    private const int MostLikelyYears = 100;

    /// <summary>A manifest gives times in posts, however they were written.</summary>
    public static IEnumerable<string> Of(Scenario scenario) =>
        scenario.IsStored ? LateChanges(scenario) : [.. BareTimes(scenario), .. LateChanges(scenario)];

    private static IEnumerable<string> BareTimes(Scenario scenario)
    {
        foreach (var setting in Parameters.All.Where(setting => setting.Domain is TimeDomain))
        {
            if (BareTime(setting.Key, scenario.ValuesOf(setting.Key)) is { } warning)
            {
                yield return warning;
            }
        }

        var ofStudy = new[]
        {
            BareTime("series", [scenario.Series]),
            BareTime("trajectories", [scenario.Trajectories]),
        };
        foreach (var warning in ofStudy.Concat(BareTimesOfArms(scenario)).OfType<string>().Distinct())
        {
            yield return warning;
        }
    }

    private static IEnumerable<string?> BareTimesOfArms(Scenario scenario)
    {
        foreach (var (index, arm) in scenario.Arms.Index())
        {
            foreach (var intervention in arm.Interventions)
            {
                foreach (var option in intervention.Rule.Options)
                {
                    var isSwept = scenario.SweptKeys.Any(key => key.Arm == index && key.Field == option.Key);
                    yield return isSwept ? null : BareTime($"{arm.Name}.{option.Key}", [option.Get(intervention)]);
                }
            }
        }

        foreach (var axis in scenario.Axes)
        {
            foreach (var (column, key) in axis.Keys.Index().Where(key => key.Item.Arm is not null))
            {
                yield return BareTime(key.Name, axis.Rows.Select(row => row[column]));
            }
        }
    }

    /// <summary>A list that reaches beyond likely years is in posts on purpose.</summary>
    private static string? BareTime(string key, IEnumerable<object?> values)
    {
        var posts = values.OfType<ModelTime>().Where(time => time is { Unit: TimeUnit.Post, Amount: > 0 }).ToList();
        if (posts.Count == 0 || posts.Exists(time => time.Amount > MostLikelyYears))
        {
            return null;
        }

        var longest = posts.MaxBy(time => time.Amount);
        var inYears = ModelTime.Years(longest.Amount);
        return $"{key} is {longest}, since a bare number counts posts; if years are meant, write \"{inYears}\"";
    }

    /// <summary>The outcome counts an identity as expressed by its posts over the whole last recent period.</summary>
    private static IEnumerable<string> LateChanges(Scenario scenario)
    {
        var grid = new Grid(scenario);
        for (var arm = 1; arm < grid.Arms; arm++)
        {
            var cells = grid.CellsVarying(key =>
                key.Affects(arm) && (key.Domain is TimeDomain || key.Name is "agents" or "network")
            );
            var conditions = cells.Select(cell => grid.ConditionOf(cell, arm)).ToList();
            var late = conditions.Count(StartsLate);
            if (late > 0)
            {
                var where = late < conditions.Count ? "in some cells " : "";
                yield return $"{where}the arm {scenario.Arms[arm].Name} starts within the run's last recent_period. "
                    + "The outcome counts that whole period's posts, so it may miss the effect; "
                    + "start it earlier, or raise duration";
            }
        }
    }

    /// <summary>A start after onset is taken at its earliest, with an onset at once.</summary>
    private static bool StartsLate(Condition condition)
    {
        var shape = Shape.Of(condition.Model);
        var lastPeriod = Math.Max(0, shape.Duration - shape.RecentPeriod);
        var starts = condition.Interventions.Select(each => Period.StartOf(each, onset: 0, shape.Agents));
        return starts.Any(start => start > lastPeriod && start < shape.Duration);
    }
}
