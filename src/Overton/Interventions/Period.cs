using Overton.Model;

namespace Overton.Interventions;

/// <summary>
/// When an intervention is in force, in posts. Without a lifting, the end is <see cref="long.MaxValue"/>. An end at or
/// after that of the run is never reached, and one at which the same intervention starts again is no lifting.
/// </summary>
/// <param name="Intervention">As it was written; null for a policy.</param>
/// <param name="Start">The posts made before it.</param>
/// <param name="End">The posts made by its end.</param>
internal readonly record struct Period(Intervention? Intervention, long Start, long End)
{
    /// <summary>The intervention's place in its condition.</summary>
    public int Index { get; init; }

    /// <summary>
    /// The periods that follow from this onset, which leaves out those of watched rules and policies. They may start or
    /// end after the run does, and then do not.
    /// </summary>
    public static IEnumerable<Period> Of(Condition condition, long? onset) =>
        Enumerable.Range(0, condition.Interventions.Count).SelectMany(index => Of(condition, index, onset));

    /// <summary>The same for one intervention.</summary>
    public static IEnumerable<Period> Of(Condition condition, int index, long? onset)
    {
        var intervention = condition.Interventions[index];
        var start = StartOf(intervention, onset, condition.Model.Agents);
        for (var count = 0; count < intervention.Repeats && start is not null; count++)
        {
            if (From(start.Value, condition, index) is not { } period)
            {
                yield break;
            }

            yield return period;
            start = period.End;
        }
    }

    /// <summary>What a finished run's periods were; null if its onset does not tell.</summary>
    public static IReadOnlyList<Period>? Derive(Condition condition, long? onset)
    {
        if (condition.Policy is not null || condition.Interventions.Any(each => each.Watch is not null))
        {
            return null;
        }

        var duration = Shape.Of(condition.Model).Duration;
        return [.. Of(condition, onset).Where(period => period.Start < duration).OrderBy(period => period.Start)];
    }

    /// <summary>The period of an intervention that starts at this time; null if it is too late for one.</summary>
    public static Period? From(long start, Condition condition, int index)
    {
        var intervention = condition.Interventions[index];
        var agents = condition.Model.Agents;
        var latest = intervention.Until?.ToPosts(agents) ?? long.MaxValue;
        if (start >= latest)
        {
            return null;
        }

        var end = start + intervention.Lasts?.ToPosts(agents) ?? long.MaxValue;
        return new Period(intervention, start, Math.Min(end, latest)) { Index = index };
    }

    /// <summary>The first start; null while it waits for an onset, and for a watched rule.</summary>
    public static long? StartOf(Intervention intervention, long? onset, int agents) =>
        intervention.At?.ToPosts(agents) ?? onset + intervention.AfterOnset?.ToPosts(agents);

    /// <summary>The posts before this time that lie in at least one of the periods.</summary>
    public static long PostsCovered(IEnumerable<Period> periods, long time)
    {
        var covered = 0L;
        var reached = 0L;
        foreach (var period in periods.OrderBy(period => period.Start))
        {
            var end = Math.Min(period.End, time);
            covered += Math.Max(0, end - Math.Max(period.Start, reached));
            reached = Math.Max(reached, end);
        }

        return covered;
    }
}
