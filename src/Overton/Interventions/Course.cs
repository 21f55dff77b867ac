using Overton.Measures;
using Overton.Model;
using Overton.Settings;

namespace Overton.Interventions;

/// <summary>
/// What the platform does in one run, and when: it starts and lifts interventions, and consults the policy.
/// </summary>
internal sealed class Course(Condition condition)
{
    private readonly long _duration = Shape.Of(condition.Model).Duration;
    private long _lastLook;
    private long _inForceBeforeLastLook;
    private double _mostPlanted;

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
        var next = long.MaxValue;
        if (Condition.Policy is { } policy)
        {
            var interval = policy.Interval.ToPosts(Condition.Model.Agents);
            next = ((time / interval) + 1) * interval;
        }

        foreach (var period in Scheduled())
        {
            var change = period.Start > time ? period.Start : period.End;
            if (change > time)
            {
                next = Math.Min(next, change);
            }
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
            Consult(policy, time, observe);
        }
        else
        {
            ApplyInterventions(time, observe);
        }

        _mostPlanted = Math.Max(_mostPlanted, Platform.PlantedShare);
    }

    /// <summary>Null while it waits for an onset.</summary>
    public long? StartOf(Intervention intervention) => Period.StartOf(intervention, Onset, Condition.Model.Agents);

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
            InForce = (double)PostsInForce(end.Time) / Math.Max(1, end.Time),
            Planted = _mostPlanted,
        };
    }

    public Course Copy() => (Course)MemberwiseClone();

    private void Consult(Policy policy, long time, Func<Population> observe)
    {
        if (time % policy.Interval.ToPosts(Condition.Model.Agents) != 0)
        {
            return;
        }

        var decided = policy.Decide(observe()) ?? throw new ArgumentException("A policy must return a platform.");
        Violation.ThrowIfAny(decided.Violations(Condition.Model));
        if (decided != Platform)
        {
            IntervenedAt ??= time;
        }

        _inForceBeforeLastLook = PostsInForce(time);
        _lastLook = time;
        Platform = decided;
    }

    private void ApplyInterventions(long time, Func<Population> observe)
    {
        var platform = Platform.Untouched(Condition.Model);
        var started = Scheduled().Where(period => period.Start <= time).OrderBy(period => period.Start);
        foreach (var period in started)
        {
            IntervenedAt ??= period.Start;
            if (period.End > time)
            {
                platform = period.Intervention.Rule.Apply(platform, period.Intervention);
            }
            else if (period.End == time && LiftedAt != time)
            {
                RunawayWhenLifted = observe().Outcome == Outcome.Runaway;
                LiftedAt = time;
                RunawayAgainAt = null;
            }
        }

        Platform = platform;
    }

    private IEnumerable<Period> Scheduled() => Period.Of(Condition, Onset);

    /// <summary>A policy is in force while the platform differs from the untouched one.</summary>
    private long PostsInForce(long time)
    {
        if (Condition.Policy is null)
        {
            return Period.PostsCovered(Scheduled(), time);
        }

        var isInForce = Platform != Platform.Untouched(Condition.Model);
        return _inForceBeforeLastLook + (isInForce ? time - _lastLook : 0);
    }
}
