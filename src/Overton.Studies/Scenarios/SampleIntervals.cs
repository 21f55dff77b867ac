using Overton.Model;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>
/// The intervals of a scenario's series and trajectories. Releases 1 and 2 rounded them to whole posts before taking
/// multiples, and the runs that they stored keep those times.
/// </summary>
internal static class SampleIntervals
{
    public const string SeriesKey = "series";
    public const string TrajectoriesKey = "trajectories";

    public static ModelTime? SeriesInterval(this Scenario scenario, int agents) =>
        scenario.RoundedFirst.Contains(SeriesKey) ? Rounded(scenario.Series, agents) : scenario.Series;

    public static Sampling? SeriesSampling(this Scenario scenario, Shape shape) =>
        scenario.SeriesInterval(shape.Agents) is { } interval ? new Sampling(interval, shape) : null;

    public static Sampling? TrajectorySampling(this Scenario scenario, Shape shape)
    {
        var isRoundedFirst = scenario.RoundedFirst.Contains(TrajectoriesKey);
        var interval = isRoundedFirst ? Rounded(scenario.Trajectories, shape.Agents) : scenario.Trajectories;
        return interval is { } time ? new Sampling(time, shape) : null;
    }

    /// <summary>Whether the interval is stored as it was written, since no number of posts says the same.</summary>
    public static bool KeepsUnitOf(this Scenario scenario, ModelTime? interval) =>
        interval is { Unit: not TimeUnit.Post } time
        && (scenario.VariesAgents || !decimal.IsInteger(time.ExactPosts(scenario.Model.Agents)));

    /// <summary>The keys whose intervals are stored in calendar units.</summary>
    public static IEnumerable<string> CalendarKeys(this Scenario scenario)
    {
        if (scenario.KeepsUnitOf(scenario.Series))
        {
            yield return SeriesKey;
        }

        if (scenario.KeepsUnitOf(scenario.Trajectories))
        {
            yield return TrajectoriesKey;
        }
    }

    /// <summary>A study's trajectories cannot change, so the scenario that once gave rounded ones still does.</summary>
    public static Scenario WithTrajectoriesOf(this Scenario scenario, Scenario stored)
    {
        if (stored.RoundedFirst.Contains(TrajectoriesKey))
        {
            return scenario with { RoundedFirst = [TrajectoriesKey] };
        }

        var wasRounded =
            !scenario.VariesAgents && Rounded(scenario.Trajectories, scenario.Model.Agents) == stored.Trajectories;
        return wasRounded ? scenario with { Trajectories = stored.Trajectories } : scenario;
    }

    private static ModelTime? Rounded(ModelTime? interval, int agents) =>
        interval is { } time ? ModelTime.Posts(time.ToPosts(agents)) : null;
}
