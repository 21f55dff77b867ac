namespace Overton.Interventions;

/// <summary>
/// When an intervention is in force, in posts. Without a lifting, the end is <see cref="long.MaxValue"/>.
/// </summary>
internal readonly record struct Period(Intervention Intervention, long Start, long End)
{
    /// <summary>
    /// The periods of a run with this onset. They may start or end after the run does, and then do not.
    /// </summary>
    public static IEnumerable<Period> Of(Condition condition, long? onset)
    {
        var agents = condition.Model.Agents;
        foreach (var intervention in condition.Interventions)
        {
            if (StartOf(intervention, onset, agents) is { } start)
            {
                var end = start + intervention.Lasts?.ToPosts(agents);
                yield return new Period(intervention, start, end ?? long.MaxValue);
            }
        }
    }

    /// <summary>Null while it waits for an onset.</summary>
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
