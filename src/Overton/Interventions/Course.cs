using Overton.Measures;
using Overton.Model;
using Overton.Settings;

namespace Overton.Interventions;

/// <summary>What the platform does in one run, and when: it starts and lifts interventions, and consults the policy.</summary>
internal sealed class Course(Condition condition)
{
    private readonly long _duration = Shape.Of(condition.Model).Duration;

    public Condition Condition { get; set; } = condition;

    public Platform Platform { get; private set; } = Platform.Untouched(condition.Model);

    public long? Onset { get; set; }

    public long? IntervenedAt { get; private set; }

    public long? LiftedAt { get; private set; }

    public bool RunawayWhenLifted { get; private set; }

    public long? RunawayAgainAt { get; set; }

    public bool WatchesForRelapse => LiftedAt.HasValue && !RunawayWhenLifted && RunawayAgainAt is null;

    /// <summary>The next time at which <see cref="Act"/> has something to do, given the onset so far.</summary>
    public long NextAfter(long time)
    {
        var interval = Condition.Policy?.Interval.ToPosts(Condition.Model.Agents);
        var next = ((time / interval) + 1) * interval ?? long.MaxValue;
        foreach (var (_, start, end) in Scheduled())
        {
            next = Math.Min(
                next,
                start > time ? start
                    : end > time ? end
                    : long.MaxValue
            );
        }

        return next;
    }

    /// <summary>Brings <see cref="Platform"/> up to this time. Nothing starts or is lifted at the very end.</summary>
    public void Act(long time, Func<Population> observe)
    {
        if (time >= _duration)
        {
            return;
        }

        if (Condition.Policy is { } policy)
        {
            if (time % policy.Interval.ToPosts(Condition.Model.Agents) == 0)
            {
                var decided = policy.Decide(observe())
                    ?? throw new ArgumentException("A policy must return a platform.");
                Violation.ThrowIfAny(decided.Violations());
                IntervenedAt ??= decided == Platform ? null : time;
                Platform = decided;
            }

            return;
        }

        var platform = Platform.Untouched(Condition.Model);
        foreach (
            var (intervention, start, end) in Scheduled()
                .Where(entry => entry.Start <= time)
                .OrderBy(entry => entry.Start)
        )
        {
            IntervenedAt ??= start;
            if (end > time)
            {
                platform = intervention.Rule.Apply(platform, intervention);
            }
            else if (end == time && LiftedAt != time)
            {
                (LiftedAt, RunawayWhenLifted, RunawayAgainAt) = (time, observe().Outcome == Outcome.Runaway, null);
            }
        }

        Platform = platform;
    }

    /// <summary>Null while it waits for an onset.</summary>
    public long? StartOf(Intervention intervention) =>
        intervention.At?.ToPosts(Condition.Model.Agents)
        ?? Onset + intervention.AfterOnset?.ToPosts(Condition.Model.Agents);

    public RunHistory HistoryAt(Population end)
    {
        var relapsed = !RunawayWhenLifted && end.Outcome == Outcome.Runaway;
        return new RunHistory
        {
            Onset = Onset,
            IntervenedAt = IntervenedAt,
            LiftedAt = LiftedAt,
            RunawayWhenLifted = LiftedAt is null ? null : Convert.ToInt32(RunawayWhenLifted),
            TimeToRelapse = relapsed ? (RunawayAgainAt ?? end.Time) - LiftedAt : null,
        };
    }

    public Course Copy() => (Course)MemberwiseClone();

    private IEnumerable<(Intervention Intervention, long Start, long End)> Scheduled()
    {
        var agents = Condition.Model.Agents;
        foreach (var intervention in Condition.Interventions)
        {
            if (StartOf(intervention) is { } start)
            {
                yield return (intervention, start, start + intervention.Lasts?.ToPosts(agents) ?? long.MaxValue);
            }
        }
    }
}
